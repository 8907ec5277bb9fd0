package dev.weir.traces.read.value;

import dev.weir.api.InputException;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.Wording;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** Reads the numbers of one column, keeping 19 digits so that epoch times stay exact to the nanosecond. */
public final class Decimal {
    /** The decimal mark of a column in which nothing has told it yet. */
    public static final char UNDECIDED = 0;

    private static final Pattern EITHER_WAY = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([., '’])\\d{3}(?:\\1\\d{3}){0,6}(?:(?!\\1)[.,]\\d*)?");
    private static final long[] POWERS =
            LongStream.iterate(1, power -> 10 * power).limit(19).toArray();
    private static final int LONGEST = 400;

    private final char mark;
    private long digits;
    private int exponent;

    /** Takes the decimal mark: a point, a comma or {@link #UNDECIDED}. */
    public Decimal(char mark) {
        this.mark = mark;
    }

    /** Says whether a text is a number under either decimal mark. */
    public static boolean isNumber(String text) {
        return new Decimal('.').read(text) || new Decimal(',').read(text);
    }

    /** Says whether a number, such as 1,234, is a fraction under one mark and thousands under the other. */
    public static boolean isAmbiguous(String text) {
        return EITHER_WAY.matcher(text).matches();
    }

    /** Returns the only mark under which a text is a number, or {@link #UNDECIDED}. */
    public static char markOf(String text) {
        boolean point = new Decimal('.').read(text);
        return point == new Decimal(',').read(text) ? UNDECIDED : point ? '.' : ',';
    }

    /** Returns the question to ask about an ambiguous number. */
    public static InputException ambiguity(String text) {
        return new InputException(
                ReadOptions.DECIMAL_MARK,
                Wording.quote(text) + " may be a fraction or thousands; set decimalMark to point or comma");
    }

    /** Takes in a text, and says whether it is a number. */
    public boolean read(String text) {
        if (text.length() > LONGEST) {
            return false;
        }
        if (readPlain(text)) {
            return true;
        }
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKC)
                .replace('−', '-')
                .strip();
        if (mark == UNDECIDED) {
            if (isAmbiguous(plain)) {
                throw ambiguity(plain);
            }
            Decimal told = new Decimal(markOf(plain) == ',' ? ',' : '.');
            boolean isNumber = told.read(plain);
            digits = told.digits;
            exponent = told.exponent;
            return isNumber;
        }
        Matcher grouped = GROUPED.matcher(plain);
        boolean hasGroups = grouped.matches() && grouped.group(1).charAt(0) != mark;
        return readPlain(hasGroups ? plain.replace(grouped.group(1), "") : plain);
    }

    private boolean readPlain(String text) {
        boolean negative = text.startsWith("-");
        int at = negative || text.startsWith("+") ? 1 : 0;
        boolean inFraction = false;
        boolean any = false;
        long value = 0;
        int power = 0;
        for (; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c >= '0' && c <= '9') {
                any = true;
                if (value < Long.MAX_VALUE / 10) {
                    value = 10 * value + (c - '0');
                    power -= inFraction ? 1 : 0;
                } else {
                    power += inFraction ? 0 : 1;
                }
            } else if (c == mark && mark != UNDECIDED && !inFraction) {
                inFraction = true;
            } else {
                break;
            }
        }
        digits = negative ? -value : value;
        exponent = power;
        return any && (at == text.length() || readExponent(text, at));
    }

    private boolean readExponent(String text, int at) {
        if (Character.toLowerCase(text.charAt(at)) != 'e' || text.length() - at > 5) {
            return false;
        }
        try {
            exponent += Integer.parseInt(text, at + 1, text.length(), 10);
            return true;
        } catch (NumberFormatException notAnExponent) {
            return false;
        }
    }

    /** Returns how many decimals the last number was written with. */
    int decimals() {
        return Math.max(0, -exponent);
    }

    /** Does as {@link #rounded}, for a factor that is no power of ten. */
    long roundedTimes(long factor) {
        if (Math.abs(exponent) > 2 * POWERS.length) {
            return rounded(0);
        }
        return BigDecimal.valueOf(digits, -exponent)
                .multiply(BigDecimal.valueOf(factor))
                .setScale(0, RoundingMode.HALF_UP)
                .longValueExact();
    }

    /** Returns the last number read, times a power of ten. */
    public double value(int power) {
        int shift = exponent + power;
        if (Math.abs(shift) >= POWERS.length) {
            return Double.parseDouble(digits + "e" + shift);
        }
        return shift >= 0 ? (double) digits * (double) POWERS[shift] : (double) digits / (double) POWERS[-shift];
    }

    /**
     * Returns the last number read, times a power of ten, to the nearest whole number.
     *
     * @throws ArithmeticException if that does not fit
     */
    public long rounded(int power) {
        int shift = exponent + power;
        if (digits == 0 || shift <= -POWERS.length) {
            return 0;
        }
        if (shift >= POWERS.length) {
            throw new ArithmeticException("too large");
        }
        return shift >= 0
                ? Math.multiplyExact(digits, POWERS[shift])
                : digits / POWERS[-shift] + 2 * (digits % POWERS[-shift]) / POWERS[-shift];
    }
}
