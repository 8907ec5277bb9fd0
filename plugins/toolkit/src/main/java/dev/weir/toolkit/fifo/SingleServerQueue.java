package dev.weir.toolkit.fifo;

import dev.weir.api.Parameter;
import dev.weir.api.RandomTime;
import dev.weir.api.Request;
import dev.weir.api.Solution;
import dev.weir.toolkit.WaitMeasures;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * The M/G/1/K queue, with a server that may {@linkplain Rest rest} between busy periods.
 *
 * @param arrivalRate of the Poisson stream
 * @param service the time that one item takes
 * @param capacity the most that can be present, or {@link Parameter#UNBOUNDED}
 */
public record SingleServerQueue(double arrivalRate, RandomTime service, int capacity) {
    /** Returns the offered load. */
    public double load() {
        return arrivalRate * service.mean();
    }

    /** Says whether there is no limit to the number present. */
    public boolean isUnbounded() {
        return capacity == Parameter.UNBOUNDED;
    }

    /**
     * Sets the loss, the mean wait and sojourn, the {@link Measures#OF_A_QUEUE} and those {@link WaitMeasures} that the
     * request wants. An unbounded queue must be {@linkplain Stability stable}.
     *
     * @param rest the server's rest in a buffer of any finite capacity
     * @param size the parameter to name if the problem is too large
     * @return the busy periods per arrival, which turns a time within a {@link Rest} into a share of all time
     */
    public double solve(IntFunction<Rest> rest, Parameter<?> size, Request request, Solution solution) {
        if (isUnbounded()) {
            UnboundedQueue unbounded = new UnboundedQueue(this, rest, size);
            double cycles = unbounded.report(request, solution);
            unbounded.waits(request.wantsAny(WaitMeasures.COSTLY)).report(request, solution);
            return cycles;
        }
        FiniteQueue finite = new FiniteQueue(this, rest.apply(capacity), size);
        finite.waits().report(request, solution);
        return finite.report(solution);
    }

    /**
     * As {@link #solve} for a server that never rests, but leaves the {@link WaitMeasures} to the caller.
     *
     * @param size the parameter to name if the problem is too large
     * @return works out the waits
     */
    public Supplier<Waits> solveButForWaits(Parameter<?> size, Request request, Solution solution) {
        if (isUnbounded()) {
            UnboundedQueue unbounded = new UnboundedQueue(this, places -> Rest.IDLE, size);
            unbounded.report(request, solution);
            return () -> unbounded.waits(true);
        }
        FiniteQueue finite = new FiniteQueue(this, Rest.IDLE, size);
        finite.report(solution);
        return finite::waits;
    }

    boolean hasConstantService() {
        return Durations.isConstant(service);
    }
}
