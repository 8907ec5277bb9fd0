package dev.weir.traces.read.format;

import static java.util.stream.Collectors.joining;

import dev.weir.api.Cancellation;
import dev.weir.api.InputException;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.Wording;
import dev.weir.traces.read.table.FirstRows;
import dev.weir.traces.read.table.Row;
import dev.weir.traces.read.table.RowSource;
import dev.weir.traces.read.table.TableStart;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** An xlsx workbook, whose sheets are streamed. {@link WorkbookCheck} must have passed it first. */
public final class Workbook implements Closeable {
    private static final int MOST_SHEETS_SEARCHED = 50;

    private final ReadableWorkbook book;

    /** Opens a workbook, with the styles that tell dates from numbers if it has any. */
    public Workbook(Path path, boolean hasStyles) throws IOException {
        try {
            book = new ReadableWorkbook(path.toFile(), new ReadingOptions(hasStyles, true));
        } catch (IOException | RuntimeException malformed) {
            throw damaged();
        }
    }

    /** The library reports a malformed part by whatever exception comes of it. */
    static InputException damaged() {
        Cancellation.check();
        return new InputException(
                ReadOptions.TRACE,
                "is a damaged workbook, or one in a form that cannot be read; save it again as xlsx or CSV");
    }

    /** Returns the sheet that the options name, or else the only one that has times in it. */
    public RowSource sheet(ReadOptions options) {
        List<Sheet> all = book.getSheets().toList();
        if (options.has(ReadOptions.SHEET)) {
            return new SheetRows(given(all, options.get(ReadOptions.SHEET)), all.size(), options);
        }
        List<SheetRows> withValues = new ArrayList<>();
        InputException fault = new InputException(ReadOptions.TRACE, "is a workbook without a visible sheet");
        for (Sheet sheet : all) {
            if (sheet.getIndex() == MOST_SHEETS_SEARCHED) {
                throw new InputException(ReadOptions.SHEET, "must say which of " + all.size() + " sheets to read");
            }
            try {
                if (sheet.getVisibility() == SheetVisibility.VISIBLE
                        && withValues.stream().filter(SheetRows::hasTimes).count() < 2) {
                    withValues.add(new SheetRows(sheet, all.size(), options));
                }
            } catch (InputException withoutData) {
                fault = withoutData;
            }
        }
        List<SheetRows> timed = withValues.stream().filter(SheetRows::hasTimes).toList();
        List<SheetRows> candidates = timed.isEmpty() ? withValues : timed;
        if (candidates.size() > 1) {
            throw new InputException(ReadOptions.SHEET, "several sheets hold data; set sheet to one of " + names(all));
        }
        if (candidates.isEmpty()) {
            throw fault;
        }
        return candidates.get(0);
    }

    private static Sheet given(List<Sheet> all, String text) {
        return all.stream()
                .filter(sheet ->
                        text.equalsIgnoreCase(String.valueOf(sheet.getName()).strip()))
                .findFirst()
                .or(() -> all.stream()
                        .filter(sheet -> text.equals(Integer.toString(sheet.getIndex() + 1)))
                        .findFirst())
                .orElseThrow(() -> new InputException(
                        ReadOptions.SHEET,
                        "there is no sheet " + Wording.quote(text) + "; the sheets are " + names(all)));
    }

    private static String names(List<Sheet> sheets) {
        return sheets.stream().limit(MOST_SHEETS_SEARCHED).map(Workbook::name).collect(joining(", "));
    }

    private static String name(Sheet sheet) {
        return Wording.quote(String.valueOf(sheet.getName()));
    }

    @Override
    public void close() throws IOException {
        book.close();
    }

    private final class SheetRows implements RowSource {
        private final Sheet sheet;
        private final int sheets;
        private final CellText cells = new CellText(book.isDate1904());
        private final TableStart start;

        SheetRows(Sheet sheet, int sheets, ReadOptions options) {
            this.sheet = sheet;
            this.sheets = sheets;
            FirstRows first = new FirstRows();
            read(FirstRows.wholeRow(), first);
            start = TableStart.search(first, options);
        }

        boolean hasTimes() {
            return start.namesTimes();
        }

        @Override
        public void read(Row row, Predicate<Row> goOn) {
            boolean inLibrary = true;
            try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
                Iterator<org.dhatim.fastexcel.reader.Row> rows = stream.iterator();
                for (boolean more = true; more && rows.hasNext(); inLibrary = true) {
                    Cancellation.check();
                    fill(row, rows.next());
                    inLibrary = false;
                    more = goOn.test(row);
                }
            } catch (IOException unreadable) {
                throw damaged();
            } catch (RuntimeException failure) {
                throw inLibrary && !(failure instanceof CancellationException) ? damaged() : failure;
            }
        }

        private void fill(Row row, org.dhatim.fastexcel.reader.Row from) {
            // Rows need not be numbered, and the library then counts them from 0.
            Cell first = from.getFirstNonEmptyCell().orElse(null);
            row.begin(first == null ? from.getRowNum() : first.getAddress().getRow() + 1);
            for (int column = 0; column < Math.min(from.getCellCount(), Row.MOST_COLUMNS); column++) {
                Cell cell = from.getCell(column);
                if (cell != null && cell.getRawValue() != null) {
                    row.set(
                            column,
                            row.wants(column)
                                    ? cells.of(cell)
                                    : cell.getRawValue().strip());
                }
            }
        }

        @Override
        public Format format() {
            return Format.TABLE;
        }

        @Override
        public String caption() {
            return sheets == 1 ? "a workbook" : "the sheet " + name(sheet);
        }

        @Override
        public TableStart start() {
            return start;
        }
    }
}
