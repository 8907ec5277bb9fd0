package dev.weir.traces.read.format;

import dev.weir.api.InputException;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.table.RowSource;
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

/** A file's bytes as text, whatever their encoding. */
public final class TextFile {
    /** Opens a file's bytes at their start. */
    @FunctionalInterface
    public interface Bytes {
        /** Returns a stream for the caller to close. */
        InputStream open() throws IOException;
    }

    private static final int SAMPLE_BYTES = 1 << 18;
    private static final int LINES_JUDGED = 100;
    private static final Charset WESTERN = Charset.forName("windows-1252");

    private final Bytes bytes;
    private final Charset charset;
    private final int byteOrderMark;
    private final String sample;

    private TextFile(Bytes bytes) throws IOException {
        this.bytes = bytes;
        byte[] head;
        try (InputStream in = bytes.open()) {
            head = in.readNBytes(SAMPLE_BYTES);
        }
        charset = charsetOf(head);
        String start = new String(head, charset);
        byteOrderMark = start.startsWith("\ufeff") ? "\ufeff".getBytes(charset).length : 0;
        start = start.substring(byteOrderMark > 0 ? 1 : 0);
        if (start.chars().limit(1000).filter(c -> c < '\t' && c > 0).count() > 2
                || start.substring(0, Math.min(start.length(), 1000)).contains("\0\0\0")) {
            throw new InputException(ReadOptions.TRACE, "is not a pcap or pcapng capture, an xlsx workbook or text");
        }
        int lastBreak = Math.max(start.lastIndexOf('\n'), start.lastIndexOf('\r'));
        sample = head.length == SAMPLE_BYTES && lastBreak > 0 ? start.substring(0, lastBreak) : start;
    }

    /** Finds the format of a text from its first lines. */
    public static RowSource rows(Bytes bytes, ReadOptions options) throws IOException {
        TextFile text = new TextFile(bytes);
        List<String> lines = text.sample
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .limit(LINES_JUDGED)
                .toList();
        if (lines.isEmpty()) {
            throw new InputException(ReadOptions.TRACE, "is empty");
        }
        if (lines.get(0).matches("(?i)<(\\?xml|!doctype|html).*")) {
            throw new InputException(ReadOptions.TRACE, "is XML or a web page; export it as CSV, JSON lines or xlsx");
        }
        if (LogWithFields.recognises(lines)) {
            return new LogWithFields(text, lines, options);
        }
        if (!options.has(ReadOptions.SEPARATOR) && JsonLog.recognises(lines)) {
            return new JsonLog(text, lines);
        }
        boolean spaced = !options.has(ReadOptions.SEPARATOR) || options.is(ReadOptions.SEPARATOR, "space");
        return spaced && AccessLog.recognises(lines) ? new AccessLog(text, lines) : new DelimitedText(text, options);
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

    /** Opens the text at its start. */
    Reader open() throws IOException {
        InputStream in = bytes.open();
        in.readNBytes(byteOrderMark);
        return new InputStreamReader(in, charset);
    }
}
