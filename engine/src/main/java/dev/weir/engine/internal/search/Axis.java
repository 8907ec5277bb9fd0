package dev.weir.engine.internal.search;

import dev.weir.api.Dimension;
import dev.weir.api.Interval;
import dev.weir.api.Measure;
import dev.weir.api.ModelInfo;
import dev.weir.api.Parameter;
import dev.weir.api.Trend;
import dev.weir.api.WaitingRoom;
import dev.weir.engine.internal.input.Level;
import dev.weir.engine.internal.input.Quantity;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The values that one searched parameter may take, numbered from 0 in order of preference. An integer has one number a
 * value. A real has a grid of knots, with many numbers between each pair, so both are searched in the same way.
 */
public final class Axis {
    private static final long STEPS_BETWEEN_KNOTS = 1L << 28;
    private static final long STEPS_WHEN_SIMULATING = 1L << 3;

    /** Between knots further apart than this, values are spaced by ratios, which keeps their relative resolution. */
    private static final double WIDEST_EVEN_RATIO = 100;

    final String path;
    final boolean minimised;
    final @Nullable String capPath;
    final boolean confined;
    private final double[] knots;
    private final long stride;
    private final boolean whole;

    private final Level.Place place;
    private final Dimension unit;
    private final double usual;

    /**
     * The values to try.
     *
     * @param knots for an integer, just its two ends
     * @param usual a value of the size that the problem suggests, from which a real axis is explored outwards
     * @param unit the dimension of the unit that the values carry, if they must carry one
     * @param confined whether the user set the range
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Range(double[] knots, double usual, Dimension unit, boolean confined) {}

    Axis(Level.Place place, boolean minimised, Range range, boolean simulated) {
        this.place = place;
        this.unit = range.unit;
        this.usual = range.usual;
        this.path = place.path();
        this.minimised = minimised;
        this.capPath = place.parameter()
                .cappedBy()
                .map(cap -> place.level().path(place.level().parameter(cap)))
                .orElse(null);
        this.confined = range.confined;
        this.knots = range.knots;
        this.whole = place.parameter().type() == Parameter.Type.INTEGER;
        this.stride = whole ? 1 : simulated ? STEPS_WHEN_SIMULATING : STEPS_BETWEEN_KNOTS;
    }

    /** Returns the distance between the points of a scan. */
    long stride() {
        return stride;
    }

    long last() {
        return whole ? (long) (max() - knots[0]) : (knots.length - 1) * stride;
    }

    double max() {
        return knots[knots.length - 1];
    }

    double value(long index) {
        long upwards = minimised ? index : last() - index;
        if (whole) {
            return knots[0] + (double) upwards;
        }
        int knot = (int) (upwards / stride);
        long rest = upwards % stride;
        if (rest == 0) {
            return knots[knot];
        }
        double share = (double) rest / stride;
        double ratio = knots[knot + 1] / knots[knot];
        double between = ratio > WIDEST_EVEN_RATIO && Double.isFinite(ratio)
                ? knots[knot] * Math.pow(ratio, share)
                : knots[knot] + (knots[knot + 1] - knots[knot]) * share;
        return BigDecimal.valueOf(between).round(new MathContext(12)).doubleValue();
    }

    /** Returns the index of the greatest value that does not exceed a cap, or of the least value if all do. */
    long indexAtMost(double cap) {
        long fits = 0;
        long exceeds = last() + 1;
        while (exceeds - fits > 1) {
            long middle = (fits + exceeds) >>> 1;
            if (value(minimised ? middle : last() - middle) <= cap) {
                fits = middle;
            } else {
                exceeds = middle;
            }
        }
        return minimised ? fits : last() - fits;
    }

    /** Returns the index of the knot from which a real axis is best explored; -1 for an integer. */
    long usualIndex() {
        return whole ? -1 : indexAtMost(usual) / stride * stride;
    }

    /** Returns a value as text for the parameter. */
    String text(long index) {
        return Quantity.text(value(index), unit);
    }

    /** Returns what the model promises of a measure along this axis. */
    Trend trend(BiFunction<Measure, String, Trend> promises, ModelInfo model, Measure measure) {
        Optional<WaitingRoom> relation = place.level()
                .waitingRoom()
                .filter(room -> !place.level().follows(room))
                .flatMap(Parameter::waitingRoom);
        if (relation.flatMap(WaitingRoom::servers).equals(Optional.of(path))
                && place.level().parameter(relation.get().whole()).type() == Parameter.Type.INTEGER) {
            // The capacity grows with the servers, so that the waiting room stays as it is.
            return promises.apply(measure, path + "+" + relation.get().whole());
        }
        Trend own = promises.apply(measure, path);
        return own != Trend.UNKNOWN
                ? own
                : model.parameters().stream()
                        .flatMap(room -> room.waitingRoom().stream()
                                .flatMap(tie -> path.equals(room.name())
                                        ? Stream.of(tie.whole())
                                        : path.equals(tie.whole() + ".capacity")
                                                ? Stream.of(room.name())
                                                : Stream.empty()))
                        .findFirst()
                        .map(twin -> promises.apply(measure, twin))
                        .orElse(Trend.UNKNOWN);
    }

    public Level.Place place() {
        return place;
    }

    public boolean isMinimised() {
        return minimised;
    }

    /** Returns the range that is searched. */
    public Interval range() {
        return new Interval(knots[0], true, max(), true);
    }

    public boolean isConfined() {
        return confined;
    }
}
