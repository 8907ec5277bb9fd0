package dev.weir.traces.read.table;

import static dev.weir.traces.read.table.TableStart.ABSENT;

import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.Wording;
import dev.weir.traces.read.value.Decimal;
import java.util.List;

/** Works out whether a table's numbers have decimal points or decimal commas. */
final class DecimalMarks {
    /** Fractions that drop their zeros, as whole numbers beside them would show, do not keep three decimals for long. */
    private static final int FEWEST_TO_SHOW_THOUSANDS = 5;

    private final List<String> warnings;
    private final TableStart start;
    private final KnownLayout layout;
    private final Columns columns;
    private final ReadOptions options;
    private final boolean semicolons;

    /** Semicolons between the fields are a sign of decimal commas. */
    DecimalMarks(
            TableStart start,
            KnownLayout layout,
            Columns columns,
            ReadOptions options,
            boolean semicolons,
            List<String> warnings) {
        this.warnings = warnings;
        this.start = start;
        this.layout = layout;
        this.columns = columns;
        this.options = options;
        this.semicolons = semicolons;
    }

    /** Returns the bare numbers among a column's first cells. */
    double[] numbers(int column) {
        Decimal decimal = readerFor(column);
        return start.values(column).stream()
                .filter(decimal::read)
                .mapToDouble(cell -> decimal.value(0))
                .toArray();
    }

    /** Returns a reader for a column, with the decimal mark that it or the other columns in use show. */
    Decimal readerFor(int column) {
        if (options.has(ReadOptions.DECIMAL_MARK)) {
            return new Decimal(options.is(ReadOptions.DECIMAL_MARK, "comma") ? ',' : '.');
        }
        char own = shownMark(column);
        if (own != Decimal.UNDECIDED || layout.plainNumbers) {
            return new Decimal(own != Decimal.UNDECIDED ? own : '.');
        }
        List<String> values = numerals(column);
        String doubtful =
                values.stream().filter(Decimal::isAmbiguous).findFirst().orElse("");
        // Beside short whole numbers, and with no 0.123 among them, the likes of 1.234 may well be thousands.
        boolean likeThousands = !doubtful.isEmpty() && values.stream().anyMatch(cell -> cell.matches("[1-9]\\d{0,2}"));
        char other = shownMark(column == columns.time ? columns.size : columns.time);
        char mark =
                other != Decimal.UNDECIDED ? other : !semicolons && !doubtful.contains(",") ? '.' : Decimal.UNDECIDED;
        if (likeThousands && doubtful.indexOf(mark) >= 0) {
            throw Decimal.ambiguity(doubtful);
        }
        if (likeThousands
                && mark == Decimal.UNDECIDED
                && values.stream().filter(Decimal::isAmbiguous).count() >= FEWEST_TO_SHOW_THOUSANDS) {
            return readerOfThousands(column, doubtful);
        }
        return new Decimal(mark);
    }

    private Decimal readerOfThousands(int column, String example) {
        String warning = "Numbers such as " + Wording.quote(example) + " in " + start.caption(column)
                + " were read as thousands, since the others are whole. Set decimalMark if they are fractions.";
        if (!warnings.contains(warning)) {
            warnings.add(warning);
        }
        return new Decimal(example.contains(",") ? '.' : ',');
    }

    /** Returns a column's first cells without the units that may end them. */
    private List<String> numerals(int column) {
        return start.values(column).stream()
                .map(cell -> cell.replaceFirst("(?<=\\d)\\h?\\p{L}{1,12}$", ""))
                .toList();
    }

    private char shownMark(int column) {
        int votes = column == ABSENT
                ? 0
                : numerals(column).stream()
                        .mapToInt(Decimal::markOf)
                        .map(mark -> mark == '.' ? 1 : mark == ',' ? -1 : 0)
                        .sum();
        return votes > 0 ? '.' : votes < 0 ? ',' : Decimal.UNDECIDED;
    }
}
