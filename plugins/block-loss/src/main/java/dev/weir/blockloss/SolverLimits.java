package dev.weir.blockloss;

import dev.weir.api.InputException;
import dev.weir.api.Numbers;
import dev.weir.api.Parameter;
import dev.weir.toolkit.BandedChain;
import java.util.Locale;

/** How much the exact method takes on, so that it ends within a minute and a heap of 512 MB. */
final class SolverLimits {
    static final int MOST_STATES = 300_000;
    private static final double MOST_NUMBERS = 30e6;
    private static final double MOST_OPERATIONS = 2e10;

    private SolverLimits() {}

    private static boolean allows(BandedChain.Cost cost) {
        return cost.numbers() <= MOST_NUMBERS && cost.operations() <= MOST_OPERATIONS;
    }

    /** Refuses a task on a chain before it is begun, if it is too large. */
    static void require(Parameter<?> blamed, String task, BufferChain chain, BandedChain.Cost cost) {
        if (!allows(cost)) {
            throw refusal(
                    blamed,
                    task + " on a chain of " + count(chain.states()) + " states would take "
                            + describe(cost.numbers(), cost.operations()) + ", and the exact method takes "
                            + describe(MOST_NUMBERS, MOST_OPERATIONS));
        }
    }

    static InputException refusal(Parameter<?> blamed, String size) {
        return new InputException(blamed, size + "; choose a smaller size, or method=simulation");
    }

    static String count(double number) {
        return number < 1e12 ? String.format(Locale.ROOT, "%,.0f", number) : Numbers.rounded(number, 2);
    }

    private static String describe(double numbers, double operations) {
        return count(Math.ceil(numbers * Double.BYTES / 1e6)) + " MB and " + Numbers.rounded(operations / 1e9, 2)
                + " billion operations";
    }
}
