package dev.weir.blockloss;

import dev.weir.toolkit.BandedChain;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A chain in the long run.
 *
 * @param shares the share of time in each state
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to box.
record SteadyState(BufferChain chain, double[] shares) {
    /** Up to here elimination is as quick as iteration. */
    private static final double FEW_OPERATIONS = 3e7;

    static SteadyState of(BufferChain chain) {
        FactoredStage whole = FactoredStage.whole(chain);
        BandedChain.Cost cost = whole.cost();
        Optional<double[]> iterated = chain.graph().knowsOrder() && cost.operations() > FEW_OPERATIONS
                ? OrderIteration.stationary(chain)
                : Optional.empty();
        return new SteadyState(chain, iterated.orElseGet(() -> {
            SolverLimits.require(BlockLoss.SCHEME, "elimination", chain, cost);
            return whole.stationary();
        }));
    }

    double rateOf(Predicate<MoveEffect> which) {
        return chain.flow(shares, which);
    }

    /** Returns the rate at which a class's cells are admitted, each weighted by a function of the state just after it. */
    double overAdmitted(int trafficClass, IntToDoubleFunction ofState) {
        return chain.flow(shares, effect -> effect.admitted() == trafficClass, ofState);
    }

    double deliveryRate(int trafficClass) {
        return chain.graph().knowsClasses()
                ? rateOf(effect -> effect.served() == trafficClass)
                : rateOf(effect -> effect.admitted() == trafficClass);
    }

    double meanHeld(int trafficClass) {
        return IntStream.range(0, shares.length)
                .mapToDouble(state -> shares[state] * chain.content(state).of(trafficClass))
                .sum();
    }
}
