package dev.weir.engine.internal.input;

import static java.util.stream.Collectors.joining;

import dev.weir.api.Dimension;
import dev.weir.api.InputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A unit that users may type. Its size is a fraction, so that 300/h and 1/12 come to the very same number. */
record Unit(Dimension dimension, BigDecimal numerator, BigDecimal denominator) {
    private static final Map<String, String> SECONDS_IN = spellings(
            "1e-9", "ns nsec nanosecond",
            "1e-6", "us µs μs usec microsecond",
            "1e-3", "ms msec millisecond",
            "1", "s sec second",
            "60", "min minute",
            "3600", "h hr hour",
            "86400", "d day");

    /** The prefixes of 1,000, its square and so on. */
    private static final String PREFIXES = "kMGTP";

    private static final Pattern PER = Pattern.compile("(.*?)\\s*(?:/|(?<!\\p{L})per\\s)\\s*(.+)");
    private static final Pattern EVENTS = Pattern.compile(
            "([kKMG]?)\\s*(?i:(?:req|request|call|packet|pkt|item|job|event|record|message|msg|op|frame|arrival)s?)?");
    private static final Pattern FREQUENCY = Pattern.compile("([kKMG]?)(?i:hz|rps|qps|pps)");
    private static final Pattern DATA = Pattern.compile("(?i)(kilo|mega|giga|tera|peta|[kmgtp]i?|)(bits?|bytes?|b)");

    private static Map<String, String> spellings(String... sizesAndNames) {
        Map<String, String> sizes = new HashMap<>();
        for (int i = 0; i < sizesAndNames.length; i += 2) {
            for (String name : sizesAndNames[i + 1].split(" ", -1)) {
                sizes.put(name, sizesAndNames[i]);
                if (name.length() > 2 || name.equals("hr")) {
                    sizes.put(name + "s", sizesAndNames[i]);
                }
            }
        }
        return sizes;
    }

    /**
     * Looks a unit up.
     *
     * @param number the digits before it, for the message
     * @throws InputException if it is unknown, or with a question if it could mean two things
     */
    static Unit named(String field, String number, String name, Dimension expected) {
        List<String> meanings = meanings(name);
        if (!meanings.isEmpty()) {
            throw new InputException(
                    field,
                    Names.quote(number + name) + " is unclear: do you mean "
                            + meanings.stream().map(meaning -> number + meaning).collect(joining(" or ")) + "?");
        }
        return find(name)
                .orElseThrow(() -> new InputException(
                        field,
                        Names.quote(number + name)
                                + (expected == Dimension.NONE
                                        ? " is not a number such as 0.3, 1e-5, 1/3 or 70%"
                                        : " has a unit that Weir does not know; write " + noun(expected) + " such as "
                                                + example(expected))));
    }

    /** Returns the readings of a unit that people use in two ways; none for any other. */
    private static List<String> meanings(String name) {
        if (name.equalsIgnoreCase("m")) {
            return List.of("min", "ms");
        }
        Matcher per = PER.matcher(name);
        boolean isRatio = per.matches();
        if (isRatio && per.group(2).equalsIgnoreCase("m")) {
            return List.of(per.group(1) + "/min", per.group(1) + "/ms");
        }
        if (name.matches("m(?i:hz|rps|qps|pps)")) {
            return List.of("M" + name.substring(1), "e-3/s");
        }
        // In "Mbps" the small b is bits by common consent. In "mbps", "Mb" and "kb" it is often meant as bytes.
        boolean perSecond = !isRatio && name.matches("(?i).*bps");
        Matcher data = DATA.matcher(isRatio ? per.group(1) : perSecond ? name.substring(0, name.length() - 2) : name);
        if (!data.matches() || !data.group(2).equalsIgnoreCase("b")) {
            return List.of();
        }
        boolean clearPrefix = data.group(1).matches("([kKMGTP]i?)?");
        if (clearPrefix && (perSecond ? name.endsWith("ps") : data.group(2).equals("B"))) {
            return List.of();
        }
        String prefix = data.group(1).isEmpty() ? "" : String.valueOf(PREFIXES.charAt(power(data.group(1)) - 1));
        String rest = isRatio ? "/" + per.group(2) : perSecond ? "/s" : "";
        return List.of(prefix + "B" + rest + " (bytes)", prefix + "bit" + rest + " (bits)");
    }

    private static Optional<Unit> find(String name) {
        Matcher per = PER.matcher(name);
        if (per.matches()) {
            Matcher events = EVENTS.matcher(per.group(1));
            Optional<Unit> amount = events.matches() ? Optional.of(thousands(events.group(1))) : data(per.group(1));
            return amount.flatMap(top -> time(per.group(2)).map(top::per));
        }
        Matcher frequency = FREQUENCY.matcher(name);
        if (frequency.matches()) {
            return time("s").map(thousands(frequency.group(1))::per);
        }
        if (name.endsWith("ps")) {
            return data(name.substring(0, name.length() - 2))
                    .flatMap(top -> time("s").map(top::per));
        }
        return time(name).or(() -> data(name));
    }

    private static Optional<Unit> time(String name) {
        return Optional.ofNullable(SECONDS_IN.get(name.toLowerCase(Locale.ROOT)))
                .map(seconds -> new Unit(Dimension.TIME, new BigDecimal(seconds), BigDecimal.ONE));
    }

    private static Optional<Unit> data(String name) {
        Matcher parts = DATA.matcher(name);
        if (!parts.matches()) {
            return Optional.empty();
        }
        int base = parts.group(1).length() == 2 ? 1024 : 1000;
        boolean bits = parts.group(2).equals("b") || parts.group(2).regionMatches(true, 0, "bit", 0, 3);
        return Optional.of(new Unit(
                Dimension.DATA, BigDecimal.valueOf(base).pow(power(parts.group(1))), BigDecimal.valueOf(bits ? 8 : 1)));
    }

    private static Unit thousands(String prefix) {
        return new Unit(Dimension.NONE, BigDecimal.TEN.pow(3 * power(prefix)), BigDecimal.ONE);
    }

    private static int power(String prefix) {
        return prefix.isEmpty()
                ? 0
                : 1 + PREFIXES.toLowerCase(Locale.ROOT).indexOf(Character.toLowerCase(prefix.charAt(0)));
    }

    private Unit per(Unit time) {
        return new Unit(
                dimension == Dimension.DATA ? Dimension.DATA_RATE : Dimension.RATE,
                numerator,
                denominator.multiply(time.numerator));
    }

    /** Returns the rate of one event in this unit of time. */
    Unit inverse() {
        return thousands("").per(this);
    }

    /** Returns so many of this unit in the stored one. */
    BigDecimal times(BigDecimal number) {
        return number.multiply(numerator).divide(denominator, MathContext.DECIMAL128);
    }

    static String noun(Dimension dimension) {
        return switch (dimension) {
            case NONE -> "a number";
            case TIME -> "a time";
            case RATE -> "a rate";
            case DATA -> "an amount of data";
            case DATA_RATE -> "a data rate";
        };
    }

    static String example(Dimension dimension) {
        return switch (dimension) {
            case NONE -> "20";
            case TIME -> "20ms or 4min";
            case RATE -> "800/s or 300/h";
            case DATA -> "200kB";
            case DATA_RATE -> "10Mbit/s or 90MB/s";
        };
    }
}
