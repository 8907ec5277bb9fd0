package dev.weir.traces.read.table;

import dev.weir.api.InputException;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns a file's bytes into text, and finds what separates its fields. */
final class TextFile {
    /** The separator of a file with one column. */
    static final char NO_SEPARATOR = '\u001f';

    private static final int SAMPLE_BYTES = 1 << 18;
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Map<String, Character> SEPARATORS =
            Map.of("comma", ',', "semicolon", ';', "tab", '\t', "pipe", '|', "space", ' ');
    private static final Pattern STATED = Pattern.compile("(?i)\"?sep=([,;|\\t])\"?\\s*");
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    private static final Pattern HAS_DIGIT = Pattern.compile("\\d");
    private static final Pattern TWO_NUMBERS = Pattern.compile("[+-]?\\d+,\\d+([eE][+-]?\\d+)?");
    private static final Pattern PADDED_SECOND = Pattern.compile(".*,0\\d.*");
    private static final int LINES_JUDGED = 200;

    private final InputStream in;
    private final Charset charset;
    private final String sample;

    /** Looks at the start of a stream that supports marks. */
    TextFile(InputStream in) throws IOException {
        this.in = in;
        in.mark(SAMPLE_BYTES);
        byte[] head = in.readNBytes(SAMPLE_BYTES);
        in.reset();
        charset = charsetOf(head);
        String start = new String(head, charset);
        if (start.startsWith("\ufeff")) {
            in.skipNBytes("\ufeff".getBytes(charset).length);
            start = start.substring(1);
        }
        if (start.chars().limit(1000).filter(c -> c < '\t').count() > 2) {
            throw new InputException(ReadOptions.TRACE, "is not a pcap, pcapng, CSV or TSV file, plain or gzipped");
        }
        int lastBreak = Math.max(start.lastIndexOf('\n'), start.lastIndexOf('\r'));
        sample = head.length == SAMPLE_BYTES && lastBreak > 0 ? start.substring(0, lastBreak) : start;
    }

    private static Charset charsetOf(byte[] head) {
        int first = ByteBuffer.wrap(Arrays.copyOf(head, Integer.BYTES)).getInt();
        if (first == 0xfffe0000 || first == 0x0000feff) {
            return Charset.forName(first < 0 ? "UTF-32LE" : "UTF-32BE");
        }
        if (first >>> 16 == 0xfffe || (head.length > 3 && (first & 0x00ff00ff) == 0)) {
            return StandardCharsets.UTF_16LE;
        }
        if (first >>> 16 == 0xfeff || (head.length > 3 && (first & 0xff00ff00) == 0)) {
            return StandardCharsets.UTF_16BE;
        }
        // Digits and separators are the same in every code page, so a wrong guess can spoil only names.
        boolean malformed = StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
                .isError();
        return malformed && first >>> 8 != 0xefbbbf ? WESTERN : StandardCharsets.UTF_8;
    }

    /** Returns the first whole lines. */
    String sample() {
        return sample;
    }

    /** Returns the text from its start. */
    Reader reader() {
        return new InputStreamReader(in, charset);
    }

    char separator(ReadOptions options) {
        Character given = SEPARATORS.get(options.get(ReadOptions.SEPARATOR));
        if (given != null) {
            return given;
        }
        Matcher stated = STATED.matcher(sample.lines().findFirst().orElse(""));
        if (stated.matches()) {
            return stated.group(1).charAt(0);
        }
        List<String> lines = sample.lines()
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
        boolean spaced = most(
                typical,
                line -> line.contains(" ")
                        && !line.startsWith("\"")
                        && !Decimal.isNumber(line)
                        && !DateTimes.isDateTime(line));
        return spaced ? ' ' : NO_SEPARATOR;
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
