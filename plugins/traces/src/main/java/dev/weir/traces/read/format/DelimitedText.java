package dev.weir.traces.read.format;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import dev.weir.api.InputException;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.table.FirstRows;
import dev.weir.traces.read.table.Row;
import dev.weir.traces.read.table.RowSource;
import dev.weir.traces.read.table.TableStart;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** CSV, and text with other separators. */
final class DelimitedText implements RowSource {
    private final TextFile text;
    private final Optional<UnaryOperator<String>> dateMending;
    private final char separator;
    private final boolean padded;
    private final TableStart start;
    private int width;

    DelimitedText(TextFile text, ReadOptions options) throws IOException {
        this.text = text;
        dateMending = UnquotedDates.mendingFor(text.sample());
        String sample = dateMending.orElse(UnaryOperator.identity()).apply(text.sample());
        separator = Separators.of(sample, options);
        // Only FastCSV's slower parser takes spaces before a quote, so it is kept for the files that need it.
        padded = separator > ' '
                && Pattern.compile(Pattern.quote(separator + " \"") + "(?!\")")
                        .matcher(sample)
                        .find();
        FirstRows first = new FirstRows();
        read(new StringReader(sample), FirstRows.wholeRow(), first);
        if (separator == ' ') {
            first.unmarkHeaders();
        }
        start = TableStart.search(first, options);
        width = start.width();
    }

    @Override
    public void read(Row row, Predicate<Row> goOn) throws IOException {
        try (Reader whole = text.open()) {
            read(dateMending.isPresent() ? new UnquotedDates(whole, dateMending.get()) : whole, row, goOn);
        }
    }

    private void read(Reader from, Row row, Predicate<Row> goOn) throws IOException {
        CsvReader<Row> rows = CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(!padded)
                .trimWhitespacesAroundQuotes(padded)
                .maxBufferSize(Row.MOST_CHARACTERS)
                .build(new Fields(row), from);
        try {
            for (Row next : rows) {
                if (!goOn.test(next)) {
                    return;
                }
            }
        } catch (CsvParseException | UncheckedIOException failure) {
            // FastCSV wraps whatever the stream below it throws.
            Throwable cause = failure.getCause();
            if (cause instanceof IOException unreadable) {
                throw unreadable;
            }
            if (cause instanceof CancellationException || cause instanceof InputException) {
                throw (RuntimeException) cause;
            }
            throw new InputException(
                    ReadOptions.TRACE,
                    "line " + row.line() + " has a quote that is never closed, or a field of over "
                            + Row.MOST_CHARACTERS + " characters");
        }
    }

    @Override
    public Format format() {
        return Format.TABLE;
    }

    @Override
    public String caption() {
        return "a table";
    }

    @Override
    public TableStart start() {
        return start;
    }

    @Override
    public boolean hasSemicolons() {
        return separator == ';';
    }

    /** Takes the fields from FastCSV, without the strings that it would make of each. */
    private final class Fields extends CsvCallbackHandler<Row> {
        private final Row row;
        private int count;

        Fields(Row row) {
            this.row = row;
        }

        @Override
        protected void beginRecord(long startingLine) {
            row.begin(startingLine);
            count = 0;
        }

        @Override
        protected void addField(char[] chars, int offset, int length, boolean quoted) {
            int from = offset;
            int to = offset + length;
            for (int at = from; quoted && at < to; at++) {
                if (chars[at] == '\n' || chars[at] == '\r') {
                    row.mark(
                            mayHideRows(new String(chars, from, length))
                                    ? Row.Condition.MAY_HIDE_ROWS
                                    : Row.Condition.SPANS_LINES);
                    break;
                }
            }
            while (from < to && isSpace(chars[from])) {
                from++;
            }
            while (from < to && isSpace(chars[to - 1])) {
                to--;
            }
            if (from < to || separator != ' ' || quoted) {
                row.add(chars, from, to);
                count++;
            }
        }

        /** A quote left open swallows at least a row's worth of separators, with values between them. */
        private boolean mayHideRows(String field) {
            return field.chars().filter(c -> c == separator).count() >= width - 1
                    && field.lines()
                            .skip(1)
                            .flatMap(line -> LineFormat.split(line, 0, separator, false).stream())
                            .anyMatch(TableStart::isValue);
        }

        private static boolean isSpace(char c) {
            return c <= ' ' || c == '\u00a0' || c == '\ufeff';
        }

        @Override
        protected void setComment(char[] chars, int offset, int length) {}

        @Override
        protected void setEmpty() {}

        @Override
        protected RecordType getRecordType() {
            return row.width() == 0 ? RecordType.EMPTY : RecordType.DATA;
        }

        @Override
        protected int getFieldCount() {
            return count;
        }

        @Override
        protected Row buildRecord() {
            return row;
        }
    }
}
