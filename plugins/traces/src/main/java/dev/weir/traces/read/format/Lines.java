package dev.weir.traces.read.format;

import dev.weir.api.InputException;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.Wording;
import dev.weir.traces.read.table.Row;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Reads text line by line. Unlike a {@code BufferedReader}, it does not let one endless line fill the memory. */
final class Lines {
    private final Reader text;
    private final char[] buffer = new char[1 << 14];
    private final StringBuilder line = new StringBuilder();
    private int at;
    private int end;
    private boolean afterReturn;
    private long number;

    Lines(Reader text) {
        this.text = text;
    }

    /** Returns the number of the line that was read last. */
    long number() {
        return number;
    }

    /** Returns the next line without its line end, or null at the end of the text. */
    @Nullable
    String next() throws IOException {
        line.setLength(0);
        number++;
        while (fill()) {
            if (afterReturn && buffer[at] == '\n') {
                at++;
            }
            afterReturn = false;
            int start = at;
            while (at < end && buffer[at] != '\n' && buffer[at] != '\r') {
                at++;
            }
            line.append(buffer, start, at - start);
            if (line.length() > Row.MOST_CHARACTERS) {
                throw new InputException(
                        ReadOptions.TRACE,
                        "line " + number + " has over " + Wording.count(Row.MOST_CHARACTERS, "character"));
            }
            if (at < end) {
                afterReturn = buffer[at++] == '\r';
                return finished();
            }
        }
        return line.isEmpty() ? null : finished();
    }

    /** Files that were joined end to end have a byte-order mark wherever one began. */
    private String finished() {
        return line.substring(!line.isEmpty() && line.charAt(0) == '\ufeff' ? 1 : 0);
    }

    private boolean fill() throws IOException {
        if (at == end) {
            at = 0;
            end = Math.max(0, text.read(buffer));
        }
        return at < end;
    }
}
