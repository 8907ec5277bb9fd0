package dev.weir.traces.read.table;

import static dev.weir.traces.read.table.TableStart.ABSENT;

import dev.weir.api.InputException;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.RowTally;
import dev.weir.traces.read.TraceDescription;
import dev.weir.traces.read.TraceDescription.Sizes;
import dev.weir.traces.read.Wording;
import dev.weir.traces.read.value.Decimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Counts what became of a table's rows, and says how it was read. */
final class TableReport {
    final RowTally badTimes = new RowTally();
    final RowTally badSizes = new RowTally();
    final RowTally malformed = new RowTally();
    final RowTally totals = new RowTally();
    final RowTally remarks = new RowTally();
    final RowTally overlong = new RowTally();
    final RowTally multiline = new RowTally();
    final RowTally hiding = new RowTally();
    long accepted;
    long filtered;
    long zeros;

    private final TableReading table;
    private final TableStart start;
    private final Columns columns;
    private final List<String> notes = new ArrayList<>();

    TableReport(TableReading table) {
        this.table = table;
        start = table.start();
        columns = table.columns();
    }

    TraceDescription describe(@Nullable ArrivalTimes times, @Nullable Durations durations) {
        refuseIfMostlyUnread();
        describeColumns(times, durations);
        describeRows();
        describeChoices();
        warnOfUnitOfSizes();
        warnOfBothDirections();
        Sizes kind =
                columns.sizesAreDurations() ? Sizes.DURATIONS : columns.size == ABSENT ? Sizes.ABSENT : Sizes.AMOUNTS;
        return new TraceDescription(
                times != null, kind, columns.duration != ABSENT, OptionalDouble.empty(), notes, table.warnings());
    }

    private String sizeNoun() {
        return columns.sizesAreDurations() ? "duration" : "size";
    }

    private void refuseIfMostlyUnread() {
        if (badTimes.rows() > accepted && badTimes.rows() >= badSizes.rows()) {
            throw new InputException(
                    ReadOptions.TIME_COLUMN,
                    badTimes.describe("no time could be read in %s (%s); check timeColumn, decimalMark and dateOrder"));
        }
        if (badSizes.rows() > accepted) {
            boolean forDurations = table.options().purpose() == ReadOptions.Purpose.DURATIONS;
            throw new InputException(
                    forDurations ? ReadOptions.DURATION_COLUMN : ReadOptions.SIZE_COLUMN,
                    badSizes.describe("no " + sizeNoun() + " from 0 to 1e15 could be read in %s (%s); check "
                            + (forDurations ? "durationColumn" : "sizeColumn")
                            + " and decimalMark, or keep some rows with rows"));
        }
        if (malformed.rows() > accepted + filtered) {
            throw new InputException(
                    ReadOptions.TRACE,
                    malformed.describe("starts as " + table.layout().caption + ", but has %s in another format (%s)"));
        }
        if (accepted == 0 && filtered > 0) {
            throw table.filter().nothingKept();
        }
    }

    private void describeColumns(@Nullable ArrivalTimes times, @Nullable Durations durations) {
        List<String> parts = new ArrayList<>();
        List<String> overrides = new ArrayList<>();
        if (times != null) {
            parts.add(times.describe()
                    + (table.options().is(ReadOptions.TIME_VALUES, "ends") ? ", less each duration" : ""));
            overrides.addAll(times.overrides());
        } else {
            overrides.add("timeValues");
        }
        if (!columns.sizesAreDurations()) {
            parts.add(columns.size == ABSENT ? "a size of 1 for each" : "sizes from " + start.caption(columns.size));
        }
        overrides.add(table.options().purpose() == ReadOptions.Purpose.DURATIONS ? "durationColumn" : "sizeColumn");
        if (durations != null) {
            parts.add(durations.description());
            overrides.add("durationUnit");
        }
        if (columns.trafficClass != ABSENT) {
            parts.add("classes from " + start.caption(columns.trafficClass));
            overrides.add("classColumn");
        }
        if (table.options().wantsDetails() && (columns.flow != ABSENT || !columns.sizesAreDurations())) {
            parts.add(columns.flow == ABSENT ? "all in one flow" : "flows from " + start.caption(columns.flow));
            overrides.add("flowColumn");
        }
        if (columns.ecn != ABSENT) {
            parts.add("ECN from " + start.caption(columns.ecn));
        }
        long leftOut = filtered
                + start.valuesAbove()
                + badTimes.rows()
                + badSizes.rows()
                + malformed.rows()
                + totals.rows()
                + remarks.rows();
        String last = overrides.remove(overrides.size() - 1);
        notes.add("Read " + Wording.count(accepted, "row") + " of " + table.layout().caption + " and skipped "
                + (leftOut == 0 ? "none" : Wording.number(leftOut)) + ": " + String.join("; ", parts)
                + ". To read it otherwise, set " + String.join(", ", overrides) + " or " + last + ".");
    }

    private void describeRows() {
        List<String> warnings = table.warnings();
        if (!table.filter().isEmpty()) {
            notes.add("Kept the rows in which " + table.filter().describe() + ", and skipped the other "
                    + Wording.number(filtered) + ". Set rows to keep others.");
        }
        if (zeros > 0) {
            notes.add("The " + sizeNoun() + " was taken as 0 in " + Wording.count(zeros, "row")
                    + " for which the log gives none.");
        }
        multiline.report(notes, "A quoted field runs over several lines in %s (%s). Each is one row.");
        if (start.valuesAbove() > 0) {
            warnings.add("Left out " + Wording.count(start.valuesAbove(), "row") + " with values above the header.");
        }
        malformed.report(warnings, "Left out %s not in the format of the rest (%s).");
        badTimes.report(warnings, "Left out %s without a readable time (%s).");
        badSizes.report(warnings, "Left out %s without a readable " + sizeNoun() + " (%s).");
        remarks.report(warnings, "Left out %s marked as a comment (%s).");
        totals.report(warnings, "Left out %s of totals (%s).");
        overlong.report(
                warnings, "Found more fields than columns in %s (%s). Check for separators that should be in quotes.");
        hiding.report(
                warnings,
                "A quoted field runs over several lines in %s (%s). If a quote is unclosed, it hides the rows after it.");
    }

    private void describeChoices() {
        ReadOptions options = table.options();
        if (columns.duration != ABSENT && !columns.sizesAreDurations() && !options.has(ReadOptions.SIZE_COLUMN)) {
            notes.add("Set sizeColumn to " + start.caption(columns.duration) + " to take its durations as the sizes.");
        }
        if (table.layout().logsEnds && columns.duration != ABSENT && !options.has(ReadOptions.TIME_VALUES)) {
            notes.add(
                    "This format stamps each request when it ends. Set timeValues to ends to go back to when it began.");
        }
    }

    private void warnOfUnitOfSizes() {
        if (columns.size != ABSENT
                && start.hasUnitOtherThanBytes(columns.size)
                && start.mostly(columns.size, Decimal::isNumber)) {
            table.warnings()
                    .add("The sizes in " + start.caption(columns.size) + " were not converted to bytes, but a speed"
                            + " such as 10Mbit/s or a capacity such as 30kB takes them for bytes. Give both as bare"
                            + " numbers in the column's own unit.");
        }
    }

    /** An export of a capture mixes the directions, as the capture does. */
    private void warnOfBothDirections() {
        int from = start.find("Source", "ip.src", "ipv6.src");
        int to = start.find("Destination", "ip.dst", "ipv6.dst");
        if (from == ABSENT
                || to == ABSENT
                || (table.layout().packetNumber == ABSENT && start.find("frame.len") == ABSENT)) {
            return;
        }
        Set<List<String>> pairs = new HashSet<>();
        for (FirstRows.Line line : start.rows()) {
            String sender = line.cell(from);
            String receiver = line.cell(to);
            if (!sender.equals(receiver) && pairs.contains(List.of(receiver, sender))) {
                table.warnings()
                        .add("The file holds both directions, such as from " + Wording.quote(receiver) + " to "
                                + Wording.quote(sender)
                                + " and back. They share one queue here, as at no real port. Keep one with rows, as in "
                                + Wording.quote(start.name(from).text() + "=" + receiver) + ".");
                return;
            }
            pairs.add(List.of(sender, receiver));
        }
    }
}
