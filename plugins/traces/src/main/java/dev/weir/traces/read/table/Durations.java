package dev.weir.traces.read.table;

import static dev.weir.traces.read.table.TableStart.ABSENT;

import dev.weir.api.InputException;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.value.TimeSpans;
import dev.weir.traces.read.value.UnitOfTime;
import java.util.Optional;

/**
 * How a table's column of service durations is read.
 *
 * @param description where they come from, and in which unit
 */
record Durations(TimeSpans spans, String description) {
    static Durations of(TableReading table) {
        int column = table.columns().duration;
        String caption = table.start().caption(column);
        ReadOptions options = table.options();
        Optional<UnitOfTime> unit = UnitOfTime.named(options.get(ReadOptions.DURATION_UNIT))
                .or(() -> UnitOfTime.named(table.columns().time == ABSENT ? options.get(ReadOptions.TIME_UNIT) : ""))
                .or(() -> table.layout().unit(column));
        boolean withUnits = table.start().mostly(column, TimeSpans::showsUnit);
        if (unit.isEmpty() && !withUnits) {
            boolean whole = table.start().values(column).stream().noneMatch(cell -> cell.contains("."));
            if (table.start().name(column).hasUnclearUnit() || (table.layout().unitVaries && whole)) {
                throw new InputException(
                        ReadOptions.DURATION_UNIT,
                        "the unit of " + caption + " is not clear; set durationUnit"
                                + (table.layout().unitVaries
                                        ? ": Apache's %D is in us, and its %T in s"
                                        : " to min or ms"));
            }
            if (table.columns().sizesAreDurations()) {
                table.warnings()
                        .add("The durations in " + caption
                                + " were read as seconds. Set durationUnit if they are not.");
            }
        }
        if (table.layout().guessesUnit
                && !options.has(ReadOptions.DURATION_UNIT)
                && table.columns().sizesAreDurations()) {
            table.warnings()
                    .add("The durations in " + caption + " were read as milliseconds, as IIS writes them, since"
                            + " they are whole numbers. Set durationUnit if they are not.");
        }
        return new Durations(
                new TimeSpans(table.marks().readerFor(column), unit, ReadOptions.DURATION_UNIT),
                "durations from " + caption
                        + (withUnits
                                ? " in the units that they show"
                                : " in " + unit.orElse(UnitOfTime.SECONDS).plural()));
    }
}
