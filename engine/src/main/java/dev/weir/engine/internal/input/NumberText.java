package dev.weir.engine.internal.input;

import dev.weir.api.InputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;

/** Reads a number: {@code 0.3}, {@code 0,3}, {@code 1e-5}, {@code 1/3}, {@code 70%} or {@code inf}. */
public final class NumberText {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d++([.,]\\d*+)?|[.,]\\d++)([eE][+-]?\\d{1,6})?");
    private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");
    private static final Pattern INFINITY = Pattern.compile("(?i)\\+?(inf|infinity|infinite|∞)");
    private static final int LONGEST = 400;
    private static final int LONGEST_PLAIN = 15;

    private NumberText() {}

    /** Returns the number, which is never NaN, and infinite only for {@code inf}. */
    public static double parse(String field, String text) {
        if (isPlain(text)) {
            return Double.parseDouble(text);
        }
        String bare = normalised(text);
        if (isInfinity(bare)) {
            return Double.POSITIVE_INFINITY;
        }
        int slash = bare.indexOf('/');
        if (slash >= 0 && isSmallCount(bare.substring(0, slash)) && isSmallCount(bare.substring(slash + 1))) {
            return Double.parseDouble(bare.substring(0, slash)) / Double.parseDouble(bare.substring(slash + 1));
        }
        return stored(field, text, exact(field, text));
    }

    /** Returns a finite number without rounding it to a double, so that it can be scaled by a unit first. */
    static BigDecimal exact(String field, String text) {
        String bare = normalised(text);
        int slash = bare.indexOf('/');
        if (slash >= 0) {
            BigDecimal divisor = decimal(field, bare.substring(slash + 1), text);
            if (divisor.signum() == 0) {
                throw new InputException(field, Names.quote(text) + " divides by zero");
            }
            return decimal(field, bare.substring(0, slash), text).divide(divisor, MathContext.DECIMAL128);
        }
        return bare.endsWith("%")
                ? decimal(field, bare.substring(0, bare.length() - 1), text).scaleByPowerOfTen(-2)
                : decimal(field, bare, text);
    }

    /** Replaces the spaces and the minus sign that word processors put in. */
    static String normalised(String text) {
        return text.replace('\u00a0', ' ')
                .replace('\u202f', ' ')
                .replace('\u2009', ' ')
                .replace('−', '-')
                .strip();
    }

    /** Rounds to a double, refusing what would overflow or vanish. */
    static double stored(String field, String text, BigDecimal value) {
        double number = value.doubleValue();
        if (Double.isInfinite(number) || (number == 0 && value.signum() != 0)) {
            throw new InputException(field, Names.quote(text) + " is beyond what can be stored, about 1e-308 to 1e308");
        }
        return number;
    }

    static boolean isInfinity(String text) {
        return INFINITY.matcher(text).matches();
    }

    /** Returns the number, refusing {@code inf}. */
    public static double finite(String field, String text) {
        double value = parse(field, text);
        if (Double.isInfinite(value)) {
            throw new InputException(field, "must be a finite number, not " + Names.quote(text));
        }
        return value;
    }

    /** Nearly every number is a few digits and perhaps a point. The patterns would be a good part of a small solve. */
    static boolean isPlain(String text) {
        int digits = 0;
        for (int i = 0; i < text.length(); i++) {
            digits += text.charAt(i) >= '0' && text.charAt(i) <= '9' ? 1 : 0;
        }
        return digits > 0 && digits <= LONGEST_PLAIN && text.length() == digits + (text.contains(".") ? 1 : 0);
    }

    /** Says whether a text is a whole number from 1 that a double holds exactly, so that a quotient is rounded once. */
    private static boolean isSmallCount(String text) {
        return isPlain(text) && !text.contains(".") && !text.startsWith("0");
    }

    private static BigDecimal decimal(String field, String part, String whole) {
        String digits = part.strip();
        if (digits.length() > LONGEST || !DECIMAL.matcher(digits).matches()) {
            throw new InputException(field, Names.quote(whole) + " is not a number such as 0.3, 1e-5, 1/3 or 70%");
        }
        if (THOUSANDS.matcher(digits).matches()) {
            throw new InputException(
                    field,
                    Names.quote(digits) + " is ambiguous; write " + digits.replace(",", "") + " or "
                            + digits.replace(',', '.'));
        }
        return new BigDecimal(digits.replace(',', '.'));
    }
}
