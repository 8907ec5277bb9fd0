package dev.weir.engine.internal.search;

import dev.weir.api.ChoiceKind;
import dev.weir.api.Dimension;
import dev.weir.api.InputException;
import dev.weir.api.Interval;
import dev.weir.api.Parameter;
import dev.weir.api.Study;
import dev.weir.api.WaitingRoom;
import dev.weir.engine.Limits;
import dev.weir.engine.internal.input.Level;
import dev.weir.engine.internal.input.Names;
import dev.weir.engine.internal.input.Quantity;
import dev.weir.engine.internal.input.Ranges;
import dev.weir.engine.internal.input.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out the range over which each searched parameter is tried. */
public final class Axes {
    private static final int CELLS = 64;
    private static final int DOUBLINGS_OUTWARDS = 64;

    /** Past those doublings, knots lie this many of them apart, as far as numbers go. */
    private static final int DOUBLINGS_FAR_OUT = 16;

    private static final double SMALLEST = 1e-300;
    private static final double LARGEST = 1e300;
    private static final Interval ROOM_IN_BYTES = new Interval(0, true, 999_000_000, true);

    private Axes() {}

    /** Returns the parameters that a study searches, as typed and in order of importance. */
    public static List<String> searchedPaths(Study study) {
        return Stream.concat(study.minimise().stream(), study.maximise().stream())
                .toList();
    }

    /**
     * Returns the axes in order of importance.
     *
     * @param timeScale the size of the problem's other times, by which sliders are moved so that the unit of time does not matter
     */
    public static List<Axis> of(Level top, Study study, double timeScale, boolean simulated) {
        List<Level.Place> places =
                searchedPaths(study).stream().map(top::locate).toList();
        Set<String> paths = places.stream().map(Level.Place::path).collect(Collectors.toSet());
        if (places.size() > Limits.SEARCHED_PARAMETERS || paths.size() < places.size()) {
            throw new InputException(
                    study.minimise().isEmpty() ? "maximise" : "minimise",
                    "a search takes up to " + Limits.SEARCHED_PARAMETERS + " parameters, each named once");
        }
        Map<String, String> within = new HashMap<>();
        study.within()
                .forEach((path, range) ->
                        within.put(Names.pick("within", "searched parameter", path, paths, p -> p), range));

        List<Axis> axes = new ArrayList<>();
        for (Level.Place place : places) {
            String range = within.get(place.path());
            boolean minimised = axes.size() < study.minimise().size();
            axes.add(new Axis(place, minimised, range(place, range, paths, timeScale), simulated));
        }
        return axes;
    }

    private static Axis.Range range(
            Level.Place place, @Nullable String within, Set<String> searched, double timeScale) {
        Parameter<?> parameter = place.parameter();
        boolean whole = parameter.type() == Parameter.Type.INTEGER;
        if (!whole && parameter.type() != Parameter.Type.NUMBER) {
            String hint = parameter.type() == Parameter.Type.CHOICE
                    ? "; name one of its numbers, as in " + place.path() + "." + firstPart(place)
                    : "";
            throw new InputException(place.path(), "only a number can be searched" + hint);
        }
        Ranges.Span span = within == null ? null : confinement(place, within);
        // A size that was given in bytes, or as a time to drain, is searched in bytes.
        boolean inBytes = whole
                && !place.level().isAbsent(parameter)
                && place.level().quantity(parameter).hasUnit();
        Dimension unit = span != null ? span.unit().dimension() : inBytes ? Dimension.DATA : Dimension.NONE;
        Interval legal = unit == Dimension.DATA && parameter.waitingRoom().isPresent()
                ? ROOM_IN_BYTES
                : cappedRange(place, searched);
        Interval usual = span != null
                ? span.interval()
                : parameter
                        .slider()
                        .map(slider -> whole ? slider : scaled(slider, parameter.dimension(), timeScale))
                        .orElseGet(() ->
                                whole || Double.isFinite(legal.max() - legal.min()) ? legal : aroundDefault(place));
        DoubleStream candidates;
        if (whole) {
            Interval ends = within == null ? legal : usual;
            double low =
                    Math.max(ends.min(), legal.minIncluded() ? Math.ceil(legal.min()) : Math.floor(legal.min()) + 1);
            double high =
                    Math.min(ends.max(), legal.maxIncluded() ? Math.floor(legal.max()) : Math.ceil(legal.max()) - 1);
            candidates = low <= high ? DoubleStream.of(low, high) : DoubleStream.empty();
        } else {
            candidates = within != null ? grid(usual) : DoubleStream.concat(grid(usual), outwards(usual, legal));
        }
        double[] knots = candidates.filter(legal::contains).sorted().distinct().toArray();
        if (knots.length == 0) {
            throw new InputException(place.path(), "has no legal value in the range to search");
        }
        return new Axis.Range(knots, grid(usual).sorted().toArray()[CELLS / 2], unit, within != null);
    }

    /** Reads the user's own range. One of times to drain becomes one of bytes. */
    private static Ranges.Span confinement(Level.Place place, String within) {
        Parameter<?> parameter = place.parameter();
        Ranges.Span span = Ranges.span(parameter, "within", within);
        Optional<String> drainRate = parameter.waitingRoom().flatMap(WaitingRoom::drainRate);
        if (drainRate.isPresent() && span.unit().hasUnit()) {
            span.unit().require("within", within, List.of(Dimension.NONE, Dimension.DATA, Dimension.TIME));
            double factor = span.unit().dimension() == Dimension.TIME
                    ? place.level()
                            .quantity(place.level().parameter(drainRate.get()))
                            .value()
                    : 1;
            return new Ranges.Span(
                    new Interval(
                            Math.rint(span.interval().min() * factor),
                            true,
                            Math.rint(span.interval().max() * factor),
                            true),
                    new Quantity(1, Dimension.DATA, 1));
        }
        Values.legal(parameter, place.path(), span.interval().min());
        Values.legal(parameter, place.path(), span.interval().max());
        return span;
    }

    private static Interval scaled(Interval slider, Dimension dimension, double timeScale) {
        double factor = dimension == Dimension.TIME ? timeScale : dimension == Dimension.RATE ? 1 / timeScale : 1;
        return new Interval(slider.min() * factor, true, slider.max() * factor, true);
    }

    private static String firstPart(Level.Place place) {
        return place.parameter().kind().orElseThrow() == ChoiceKind.SCHEME ? "capacity" : "mean";
    }

    /** Narrows the legal range by the fixed parameters that cap this one, or that it caps. */
    private static Interval cappedRange(Level.Place place, Set<String> searched) {
        Level level = place.level();
        Interval range = place.parameter().range();
        for (Parameter<?> other : level.parameters()) {
            boolean caps = place.parameter().cappedBy().equals(Optional.of(other.name()));
            boolean capped =
                    other.cappedBy().equals(Optional.of(place.parameter().name()));
            if ((caps || capped)
                    && !searched.contains(level.path(other))
                    && !level.follows(other)
                    && !adapts(level, other, capped)) {
                double value = level.quantity(other).value();
                if (caps && value < range.max()) {
                    range = new Interval(range.min(), range.minIncluded(), value, true);
                } else if (capped && value > range.min()) {
                    range = new Interval(value, true, range.max(), range.maxIncluded());
                }
            }
        }
        return range;
    }

    /** Says whether a parameter that the user left out is worked out from others, so that its default binds nothing. */
    private static boolean adapts(Level level, Parameter<?> other, boolean capped) {
        boolean fromRoom = level.waitingRoom()
                .filter(room -> !level.follows(room))
                .flatMap(Parameter::waitingRoom)
                .filter(room -> room.whole().equals(other.name()))
                .isPresent();
        return !level.isGiven(other) && (fromRoom || (capped && level.isSchemeSize(other) && level.isSizedByRoom()));
    }

    private static Interval aroundDefault(Level.Place place) {
        double centre = place.level().isAbsent(place.parameter())
                ? 0
                : place.level().quantity(place.parameter()).value();
        double reach = centre == 0 || Double.isInfinite(centre) ? 1 : Math.abs(centre);
        return new Interval(centre < 0 ? -2 * reach : 0, true, centre < 0 ? 0 : 2 * reach, true);
    }

    private static DoubleStream grid(Interval span) {
        boolean logarithmic = span.min() > 0 && span.max() >= 1000 * span.min();
        DoubleStream inner = IntStream.range(1, CELLS).mapToDouble(i -> {
            double share = (double) i / CELLS;
            return logarithmic
                    ? span.min() * Math.pow(span.max() / span.min(), share)
                    : span.min() + share * (span.max() - span.min());
        });
        return DoubleStream.concat(DoubleStream.of(span.min(), span.max()), inner);
    }

    /** Knots from the usual range out to the legal ends, and ever closer to those ends, where scales change fastest. */
    private static DoubleStream outwards(Interval usual, Interval legal) {
        double cell = (usual.max() - usual.min()) / CELLS;
        DoubleStream.Builder knots = DoubleStream.builder().add(legal.min()).add(legal.max());
        for (int i = 1; i <= 2 * Double.MAX_EXPONENT; i += i < DOUBLINGS_OUTWARDS ? 1 : DOUBLINGS_FAR_OUT) {
            knots.add(usual.max() + Math.scalb(cell, i)).add(usual.min() - Math.scalb(cell, i));
            knots.add(legal.min() + Math.scalb(Math.max(cell, usual.min() - legal.min()), -i));
            if (!legal.maxIncluded()) {
                knots.add(legal.max() - Math.scalb(cell, -i));
            }
        }
        return knots.build().filter(knot -> knot == 0 || (Math.abs(knot) >= SMALLEST && Math.abs(knot) <= LARGEST));
    }
}
