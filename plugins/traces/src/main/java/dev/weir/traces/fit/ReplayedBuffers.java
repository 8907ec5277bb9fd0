package dev.weir.traces.fit;

import dev.weir.traces.read.Trace;
import dev.weir.traces.read.Wording;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The buffers that a trace itself needs under tail drop, against which every fit is held. They are found for the user's
 * target, for each power of ten from 1% down that the trace can resolve, and for no loss.
 */
public final class ReplayedBuffers {
    private static final double[] USUAL_LOSSES = {1e-2, 1e-3, 1e-4, 1e-5, 1e-6};

    /** How many arrivals may be replayed to rule out a smaller buffer than the one found. */
    private static final long ARRIVALS_TO_RULE_OUT = 1_000_000;

    /** A sweep of the buffer asks for the same words at each of its points. */
    private static final Map<Trace, Described> LAST_DESCRIBED = Collections.synchronizedMap(new WeakHashMap<>());

    private record Described(double rate, int servers, String words) {}

    /** In falling order; the last is 0. */
    final double[] losses;

    /** For each loss, the capacity, or {@link BufferSearch#TOO_LARGE}. */
    final int[] buffers;

    /** The loss of one arrival, below which the trace shows nothing. */
    final double resolution;

    /** Replays a timed trace. */
    ReplayedBuffers(Service service, double target) {
        this(service, DoubleStream.concat(Arrays.stream(USUAL_LOSSES), DoubleStream.of(target)));
    }

    private ReplayedBuffers(Service service, DoubleStream wanted) {
        Trace trace = service.trace();
        resolution = 1.0 / (double) trace.count();
        losses = DoubleStream.concat(wanted, DoubleStream.of(0))
                .filter(this::resolves)
                .boxed()
                .distinct()
                .sorted(Comparator.reverseOrder())
                .mapToDouble(Double::doubleValue)
                .toArray();
        buffers = new ReplayedLosses(Workload.recorded(service), service.servers())
                .search((int) (ARRIVALS_TO_RULE_OUT / trace.count()))
                .smallest(losses);
    }

    /** Returns the buffers in words. A file that is read anew for each replay gets only the one for no loss. */
    public static String inWordsOf(Service service) {
        Described last = LAST_DESCRIBED.get(service.trace());
        if (last == null || last.rate() != service.rate() || last.servers() != service.servers()) {
            DoubleStream wanted = service.trace().kept() > 0 ? Arrays.stream(USUAL_LOSSES) : DoubleStream.empty();
            last = new Described(service.rate(), service.servers(), new ReplayedBuffers(service, wanted).inWords());
            LAST_DESCRIBED.put(service.trace(), last);
        }
        return last.words();
    }

    /** Says whether the replay can decide on this loss. A loss of 0 means none of the trace's own arrivals. */
    boolean resolves(double loss) {
        return loss == 0 || loss >= resolution;
    }

    /** Returns the buffer for the first of the losses that is within a target. */
    int bufferFor(double target) {
        return buffers[(int) Arrays.stream(losses).filter(loss -> loss > target).count()];
    }

    /** Returns what a fit is asked in place of a loss. Random traffic never loses nothing, so 0 becomes one arrival. */
    double forAFit(double loss) {
        return loss == 0 ? resolution : loss;
    }

    double[] lossesForAFit() {
        return Arrays.stream(losses).map(this::forAFit).toArray();
    }

    /** Returns them all in words: "380 for a loss of 1%, 409 for 0.1% and 420 for no loss". */
    String inWords() {
        return inWords(buffers);
    }

    /** Returns in words the buffers that a replay or a fit needs for these losses. */
    String inWords(int[] sizes) {
        return Phrases.list(IntStream.range(0, losses.length)
                .mapToObj(i -> (sizes[i] == BufferSearch.TOO_LARGE
                                ? "over " + Wording.number(ReplayedLosses.MOST_WAITING)
                                : Wording.number(sizes[i]))
                        + " for "
                        + (losses[i] == 0 ? "no loss" : (i == 0 ? "a loss of " : "") + Phrases.share(losses[i])))
                .toList());
    }
}
