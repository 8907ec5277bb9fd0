package dev.weir.toolkit.markov;

import dev.weir.api.Arrivals;
import dev.weir.api.InputException;
import dev.weir.api.Parameter;
import dev.weir.api.Request;
import dev.weir.api.Solution;
import dev.weir.api.StatefulRule;
import dev.weir.toolkit.buffer.Expiry;
import dev.weir.toolkit.fifo.Durations;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Picks the exact method for a {@link ServerPool}, or says why there is none.
 *
 * <ul>
 *   <li>With exponential service and a rule that admits by the number present, a {@link TotalChain} gives the occupancy. If
 *       items are served in order, {@link InOrderWaits} gives the rest.
 *   <li>Where the rule tells the classes apart, a {@link ClassChain} does.
 *   <li>Any other service time needs {@link OneServer}.
 * </ul>
 */
public final class PoolSolver {
    /** Waits by class are worked out without the queues that are this much rarer than the commonest. */
    private static final double RAREST_QUEUE = 1e-14;

    /** An unbounded rule that admits everyone up to so many present is taken to do so for ever. */
    private static final int UNBOUNDED_PLACES_ASKED = 100_000;

    private final ServerPool pool;
    private final Parameter<?> size;
    private final Admissions admissions;
    private final Consumer<PoolReport> method;

    private PoolSolver(ServerPool pool, Parameter<?> size) {
        this.pool = pool;
        this.size = size;
        if (pool.rule() instanceof StatefulRule) {
            throw refusal("scheme", "has a memory, and the exact method takes only plain rules such as tail-drop");
        }
        if (pool.arrivals().shape() != Arrivals.Shape.MODULATED) {
            throw refusal("arrivals", "must be poisson, on-off or mmpp for the exact method, unless nothing is random");
        }
        admissions = new Admissions(pool);
        method = Durations.isExponential(pool.service()) ? forExponentialService() : forAnyService();
    }

    /**
     * Checks that an exact method covers a pool. That is quick, except that an unbounded queue is followed to see where it
     * can be cut, and the states of a rule that tells the classes apart are counted.
     *
     * @param size the parameter to name if the buffer is too large
     * @throws InputException with the reason, if none does
     */
    public static void check(ServerPool pool, Parameter<?> size) {
        PoolSolver unused = new PoolSolver(pool, size);
    }

    /**
     * Returns the losses, the measures of a queue and of its waits, the {@link dev.weir.toolkit.PoolMeasures} and the drops
     * by reason. Those of a class that never arrives, and a service level without a target, mean nothing.
     */
    public static Solution solve(ServerPool pool, Parameter<?> size, Request request) {
        PoolReport report = new PoolReport(pool, request);
        new PoolSolver(pool, size).method.accept(report);
        return report.finish();
    }

    private Consumer<PoolReport> forAnyService() {
        if (pool.servers() > 1) {
            throw refusal("service", "must be exponential for the exact method when there are several servers");
        }
        if (pool.patience().isPresent()) {
            throw refusal("patience", "can be solved exactly only if the service time is exponential");
        }
        if (!askRule() || !OneServer.isThreshold(admissions)) {
            throw refusal(
                    "scheme", "must be tail drop or a threshold for the exact method, unless service is exponential");
        }
        OneServer server = OneServer.of(pool, admissions).orElseThrow(this::tooLarge);
        return report -> server.report(report, size);
    }

    private Consumer<PoolReport> forExponentialService() {
        if (pool.patience().isPresent() && pool.expiry() == Expiry.SKIP) {
            throw refusal("onExpiry", "must be leave or serve for the exact method");
        }
        boolean byTotal = askRule();
        if (byTotal && admissions.servesInOrder()) {
            return inOrder();
        }
        if (pool.patience().isPresent() && !(pool.expiredLeave() && pool.leavesWithoutMemory())) {
            throw refusal(
                    "patience",
                    "must be exponential, with onExpiry=leave, for the exact method under a scheme that evicts items or"
                            + " treats the classes apart");
        }
        if (byTotal) {
            return overtaking();
        }
        ClassChain chain = ClassChain.of(pool, false, Integer.MAX_VALUE).orElseThrow(this::tooLarge);
        return report -> chain.report(report, true);
    }

    private Consumer<PoolReport> inOrder() {
        if (!pool.leavesWithoutMemory() && pool.arrivals().phases() > 1) {
            throw refusal("patience", "must be exponential for the exact method, unless the arrivals are Poisson");
        }
        boolean surelyFits = admissions.isComplete() && admissions.top() <= TotalChain.reach(pool);
        Optional<TotalChain> tried = surelyFits ? Optional.empty() : Optional.of(totals());
        return report -> {
            TotalChain chain = tried.orElseGet(this::totals);
            chain.report(report);
            InOrderWaits.report(pool, admissions, chain, report);
        };
    }

    /** The order of service changes who waits, but not how many are present. */
    private Consumer<PoolReport> overtaking() {
        TotalChain totals = totals();
        Optional<ClassChain> needed =
                pool.patience().map(patience -> byClass(totals).orElseThrow(this::tooLarge));
        return report -> {
            if (needed.isPresent() || report.wantsDistribution()) {
                needed.or(() -> byClass(totals))
                        .ifPresentOrElse(
                                chain -> chain.report(report, false),
                                () -> report.lackDistribution(TaggedItem.TOO_LARGE));
            }
            totals.report(report);
        };
    }

    private Optional<ClassChain> byClass(TotalChain totals) {
        return ClassChain.of(pool, true, totals.lastAbove(RAREST_QUEUE));
    }

    private TotalChain totals() {
        return TotalChain.solve(pool, admissions).orElseThrow(this::tooLarge);
    }

    /** Says whether the rule admits by the number present alone. */
    private boolean askRule() {
        return admissions.askUpTo(
                pool.servers() + (pool.isUnbounded() ? UNBOUNDED_PLACES_ASKED : TotalChain.MOST_WAITING));
    }

    private InputException tooLarge() {
        return refusal(size.name(), "is too large for the exact method with this scheme and this traffic");
    }

    private static InputException refusal(String field, String reason) {
        return new InputException(field, reason + "; leave the method out, and it is simulated");
    }
}
