package dev.weir.engine.internal.search;

import dev.weir.api.Cancellation;
import dev.weir.api.InputException;
import dev.weir.api.Measure;
import dev.weir.api.Value;
import dev.weir.engine.Progress;
import dev.weir.engine.internal.input.Requirement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The points that a search has tried. Each is solved once. One thread searches, and another may ask for the best so far.
 *
 * @param <E> what solving a point gives
 */
public final class Trials<E extends Trials.Evaluation> {
    private static final int MOST = 200_000;

    /** A later miss must be nearer by this share, so that a plateau does not lead to the far end of the range. */
    private static final double NEARER = 1e-9;

    /** The measures at one point. */
    public interface Evaluation {
        Map<Measure, Value> values();

        boolean isSimulated();
    }

    /** A point, what it came to, and its worst margin among the limits. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Tried<E>(long[] point, E evaluation, double margin) {}

    private final List<Axis> axes;
    private final List<Requirement> requirements;
    private final Function<Map<String, String>, E> solver;
    private final Progress progress;
    private final double budgetNanos;
    private final long started = System.nanoTime();
    private final Map<List<Long>, List<OptionalDouble>> tested = new ConcurrentHashMap<>();
    private final Map<List<Long>, InputException> refusals = new ConcurrentHashMap<>();
    private volatile @Nullable Tried<E> best;
    private volatile @Nullable InputException firstRefusal;
    private volatile boolean abandoned;
    private volatile boolean simulates;

    public Trials(
            List<Axis> axes,
            List<Requirement> requirements,
            Function<Map<String, String>, E> solver,
            double seconds,
            Progress progress) {
        this.axes = axes;
        this.requirements = requirements;
        this.solver = solver;
        this.budgetNanos = seconds * 1e9;
        this.progress = progress;
    }

    List<Requirement> requirements() {
        return requirements;
    }

    public int count() {
        return tested.size();
    }

    /** Says that no point can qualify, so that no more are solved. */
    public void abandon() {
        abandoned = true;
    }

    boolean exhausted() {
        return abandoned || count() >= MOST || (count() > 0 && spent() >= 1);
    }

    /** Says whether what is left of the budget should go on finding any answer, rather than on proving the best. */
    boolean isPressed() {
        return count() >= MOST / 2 || spent() >= 1 / 3.0;
    }

    /** Says whether any point had to be simulated, which is far too slow for trying every value. */
    public boolean simulates() {
        return simulates;
    }

    private double spent() {
        return (double) (System.nanoTime() - started) / budgetNanos;
    }

    public Map<String, String> texts(long[] point) {
        Map<String, String> texts = new LinkedHashMap<>();
        for (int i = 0; i < point.length; i++) {
            texts.put(axes.get(i).path, axes.get(i).text(point[i]));
        }
        return texts;
    }

    /** Says whether the model gave a number for a limit. A point that it refuses tells nothing about its neighbours. */
    boolean isAnswered(long[] point, int limit) {
        return valuesAt(point).get(limit).isPresent();
    }

    /** Says whether the limit is known to be broken. */
    boolean breaks(long[] point, int limit) {
        OptionalDouble value = valuesAt(point).get(limit);
        return value.isPresent() && !requirements.get(limit).isMetBy(value.getAsDouble());
    }

    boolean qualifies(long[] point) {
        return IntStream.range(0, requirements.size())
                .allMatch(limit -> isAnswered(point, limit) && !breaks(point, limit));
    }

    /** Returns the most preferred point that qualifies, or else the one whose worst margin is best. */
    public Optional<Tried<E>> best() {
        return Optional.ofNullable(best);
    }

    /** Returns the model's reason for the first point that it refused. */
    public Optional<InputException> firstRefusal() {
        return Optional.ofNullable(firstRefusal);
    }

    /** Returns the model's reason for refusing the point one step further along an axis, if it was tried and refused. */
    public Optional<InputException> refusalBeyond(long[] point, int axis) {
        return Optional.ofNullable(refusals.get(key(further(point, axis))));
    }

    /** Returns the limits that break when a parameter goes one step further, each with the parameters concerned. */
    public Map<String, List<String>> binding(long[] found) {
        Map<String, List<String>> binding = new LinkedHashMap<>();
        for (int axis = 0; axis < found.length; axis++) {
            for (int limit = 0; found[axis] > 0 && limit < requirements.size(); limit++) {
                if (breaks(further(found, axis), limit)) {
                    binding.computeIfAbsent(requirements.get(limit).toString(), key -> new ArrayList<>())
                            .add(axes.get(axis).path);
                }
            }
        }
        return binding;
    }

    private static long[] further(long[] point, int axis) {
        long[] further = point.clone();
        further[axis]--;
        return further;
    }

    private static List<Long> key(long[] point) {
        return Arrays.stream(point).boxed().toList();
    }

    private List<OptionalDouble> valuesAt(long[] point) {
        List<Long> key = key(point);
        List<OptionalDouble> values = tested.get(key);
        if (values == null) {
            values = abandoned ? nothing() : solve(point);
            tested.put(key, values);
        }
        return values;
    }

    private List<OptionalDouble> nothing() {
        return Collections.nCopies(requirements.size(), OptionalDouble.empty());
    }

    private List<OptionalDouble> solve(long[] point) {
        Cancellation.check();
        progress.report(Math.min(1, spent()), "searching: " + count() + " settings tried");
        try {
            E evaluation = solver.apply(texts(point));
            if (evaluation.isSimulated()) {
                simulates = true;
            }
            List<OptionalDouble> numbers = requirements.stream()
                    .map(limit -> limit.tested(evaluation.values().get(limit.measure())))
                    .toList();
            remember(point, evaluation, numbers);
            return numbers;
        } catch (InputException refusal) {
            firstRefusal = firstRefusal().orElse(refusal);
            refusals.put(key(point), refusal);
            return nothing();
        }
    }

    private void remember(long[] point, E evaluation, List<OptionalDouble> numbers) {
        double worst = Double.POSITIVE_INFINITY;
        for (int i = 0; i < numbers.size(); i++) {
            Requirement limit = requirements.get(i);
            double margin =
                    numbers.get(i).isPresent() ? limit.margin(numbers.get(i).getAsDouble()) : -Double.MAX_VALUE;
            // On the very limit, a strict one is missed.
            worst = Math.min(
                    worst, margin == 0 && limit.strict() ? -Double.MIN_NORMAL : Math.max(-Double.MAX_VALUE, margin));
        }
        Tried<E> before = best;
        if (before == null
                || (Math.min(worst, before.margin) >= 0
                        ? Arrays.compare(point, before.point) < 0
                        : worst > before.margin + NEARER * Math.abs(before.margin))) {
            best = new Tried<>(point.clone(), evaluation, worst);
        }
    }
}
