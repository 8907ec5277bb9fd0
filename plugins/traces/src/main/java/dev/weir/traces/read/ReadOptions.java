package dev.weir.traces.read;

import dev.weir.api.Arguments;
import dev.weir.api.DataFile;
import dev.weir.api.Parameter;
import dev.weir.api.ParameterBuilder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The parameters that say how to read a file, and their values. Every model that reads a trace lists them. */
public record ReadOptions(Map<Parameter<String>, String> given) {
    static final String AUTO = "auto";
    static final String NONE = "none";

    public static final Parameter<DataFile> TRACE = Parameter.file("trace", "Trace", Examples.BURSTY, Examples.STEADY)
            .help("A pcap, pcapng, CSV or TSV file, gzipped or not, or one of the generated examples.")
            .group("Traffic")
            .build();

    static final Parameter<String> TIME_COLUMN = reading(
            Parameter.text("timeColumn", "Time column"),
            "The name or number of the column of times or gaps. Found by name when empty.");
    static final Parameter<String> SIZE_COLUMN = reading(
            Parameter.text("sizeColumn", "Size column"),
            "The name or number of the column of sizes or durations, or none. Found by name when empty.");
    static final Parameter<String> CLASS_COLUMN = reading(
            Parameter.text("classColumn", "Class column"),
            "The name or number of the column of classes, or none. Found by name when empty; the DSCP in a capture.");
    static final Parameter<String> HIGH_CLASSES = reading(
            Parameter.text("highClasses", "High-priority classes"),
            "The labels or DSCP values that have high priority, such as 46,34. When empty, every number but 0 has.");
    static final Parameter<String> TIME_VALUES = reading(
            Parameter.option("timeValues", "Time column holds", AUTO, "times", "gaps", "durations"),
            "Whether the time column holds arrival times, gaps between arrivals, or service durations.");
    static final Parameter<String> TIME_UNIT = reading(
            Parameter.option("timeUnit", "Time unit", AUTO, "s", "ms", "us", "ns"),
            "The unit of numeric times. By default the column's name or the size of an epoch time tells, or else seconds.");
    static final Parameter<String> DURATION_UNIT = reading(
            Parameter.option("durationUnit", "Duration unit", AUTO, "s", "ms", "us", "ns"),
            "Says that the size column holds durations in this unit. By default the column's name tells.");
    static final Parameter<String> SEPARATOR = reading(
            Parameter.option("separator", "Separator", AUTO, "comma", "semicolon", "tab", "pipe", "space"),
            "What stands between the fields of a row.");
    static final Parameter<String> DECIMAL_MARK = reading(
            Parameter.option("decimalMark", "Decimal mark", AUTO, "point", "comma"),
            "Settles whether 1,234 and 1.234 are fractions or thousands.");
    static final Parameter<String> DATE_ORDER = reading(
            Parameter.option("dateOrder", "Date order", AUTO, "day-first", "month-first"),
            "Settles whether 01/02/2024 is in February or January.");

    private static final List<Parameter<String>> ALL = List.of(
            TIME_COLUMN,
            SIZE_COLUMN,
            CLASS_COLUMN,
            HIGH_CLASSES,
            TIME_VALUES,
            TIME_UNIT,
            DURATION_UNIT,
            SEPARATOR,
            DECIMAL_MARK,
            DATE_ORDER);

    private static Parameter<String> reading(ParameterBuilder<String> parameter, String help) {
        return parameter.help(help).group("Reading the file").build();
    }

    /** Returns the parameters other than the file. */
    public static Parameter<?>[] parameters() {
        return ALL.toArray(Parameter<?>[]::new);
    }

    /** Collects the options that are not left to be found out. */
    public static ReadOptions of(Arguments arguments) {
        Map<Parameter<String>, String> given = new LinkedHashMap<>();
        for (Parameter<String> option : ALL) {
            String value = arguments.get(option).strip();
            if (!value.equals(option.defaultValue().orElseThrow())) {
                given.put(option, value);
            }
        }
        return new ReadOptions(given);
    }

    boolean has(Parameter<String> option) {
        return given.containsKey(option);
    }

    /** Returns the empty string for an option that is not given. */
    String get(Parameter<String> option) {
        return given.getOrDefault(option, "");
    }

    boolean is(Parameter<String> option, String value) {
        return get(option).equalsIgnoreCase(value);
    }

    /** Starts the parameter that gives the speed of the server, to be finished with its range and default. */
    public static ParameterBuilder<Double> serviceRate() {
        ParameterBuilder<Double> rate = Parameter.number("serviceRate", "Service rate")
                .unit("size units/s")
                .group("Link");
        List<String> prefixes = List.of("", "k", "M", "G", "T");
        for (String prefix : prefixes) {
            double factor = Math.pow(1000, prefixes.indexOf(prefix));
            rate.suffix(prefix + "bit/s", factor / 8)
                    .suffix(prefix + "bps", factor / 8)
                    .suffix(prefix + "B/s", factor);
        }
        return rate;
    }
}
