package dev.weir.traces.read.format;

import dev.weir.api.InputException;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.Wording;
import dev.weir.traces.read.table.TableStart;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds what separates the fields of delimited text. */
final class Separators {
    /** The separator of a file with one column. */
    static final char NO_SEPARATOR = '\u001f';

    private static final Map<String, Character> SEPARATORS =
            Map.of("comma", ',', "semicolon", ';', "tab", '\t', "pipe", '|', "space", ' ');
    private static final Pattern STATED = Pattern.compile("(?i)\"?sep=([,;|\\t])\"?\\s*");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    private static final Pattern HAS_DIGIT = Pattern.compile("\\d");
    private static final Pattern TWO_NUMBERS = Pattern.compile("[+-]?\\d+,\\d+([eE][+-]?\\d+)?");
    private static final Pattern PADDED_SECOND = Pattern.compile(".*,0\\d.*");
    private static final int LINES_JUDGED = 200;

    private Separators() {}

    static char of(String sample, ReadOptions options) {
        Character given = SEPARATORS.get(options.get(ReadOptions.SEPARATOR));
        if (given != null) {
            return given;
        }
        Matcher stated = STATED.matcher(sample.lines().findFirst().orElse(""));
        if (stated.matches()) {
            return stated.group(1).charAt(0);
        }
        List<String> lines = withoutQuotedBreaks(sample)
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .limit(LINES_JUDGED)
                .toList();
        List<String> numeric = lines.stream().filter(HAS_DIGIT.asPredicate()).toList();
        // Titles come first, so the later lines are the typical ones.
        List<String> typical = numeric.subList(numeric.size() / 2, numeric.size());
        for (char separator : new char[] {'\t', ';', '|', ','}) {
            if (most(typical, line -> QUOTED.matcher(line).replaceAll("").indexOf(separator) >= 0)) {
                boolean oneColumn = separator == ','
                        && most(typical, TWO_NUMBERS.asMatchPredicate())
                        && hasDecimalCommas(lines, typical.get(0), options);
                return oneColumn ? NO_SEPARATOR : separator;
            }
        }
        boolean spaced =
                most(typical, line -> line.contains(" ") && !line.startsWith("\"") && !TableStart.isValue(line));
        return spaced ? ' ' : NO_SEPARATOR;
    }

    /** Joins the lines of each quoted field, so that a long message does not pass for many rows. */
    private static String withoutQuotedBreaks(String sample) {
        StringBuilder joined = new StringBuilder(sample);
        int open = sample.indexOf('"');
        while (open >= 0) {
            int close = open;
            if (open == 0 || ",;|\t\r\n\"".indexOf(sample.charAt(open - 1)) >= 0) {
                close = sample.indexOf('"', open + 1);
                for (int at = open; at < close; at++) {
                    if (sample.charAt(at) == '\n' || sample.charAt(at) == '\r') {
                        joined.setCharAt(at, ' ');
                    }
                }
            }
            open = close < 0 ? -1 : sample.indexOf('"', close + 1);
        }
        return joined.toString();
    }

    /** Tells one column of numbers such as 0,25 from two columns of whole numbers. */
    private static boolean hasDecimalCommas(List<String> lines, String example, ReadOptions options) {
        if (options.has(ReadOptions.DECIMAL_MARK)) {
            return options.is(ReadOptions.DECIMAL_MARK, "comma");
        }
        List<String> above = lines.stream()
                .takeWhile(TWO_NUMBERS.asMatchPredicate().negate())
                .toList();
        if (!above.isEmpty()) {
            return !above.get(above.size() - 1).contains(",");
        }
        if (lines.stream().anyMatch(PADDED_SECOND.asMatchPredicate())) {
            return true;
        }
        throw new InputException(
                ReadOptions.DECIMAL_MARK,
                Wording.quote(example)
                        + " may be one number or two columns; set decimalMark to comma for one, or point for two");
    }

    private static boolean most(List<String> lines, Predicate<String> test) {
        return 2 * lines.stream().filter(test).count() > lines.size();
    }
}
