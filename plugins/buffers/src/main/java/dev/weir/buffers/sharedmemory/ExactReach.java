package dev.weir.buffers.sharedmemory;

import dev.weir.api.Arrivals;
import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.api.InputException;
import dev.weir.api.PluginFault;
import dev.weir.toolkit.CheckedRule;
import java.util.Locale;
import org.apache.commons.math3.util.CombinatoricsUtils;

/** Decides whether the exact method covers a switch, from the shape and the size of its chain and before any solving. */
final class ExactReach {
    private static final int MOST_STATES = 200_000;

    /** Each state holds a number for each port. */
    private static final int MOST_STATES_TIMES_PORTS = 3_000_000;

    private static final String USE_SIMULATION = "; method=simulation takes it";

    private ExactReach() {}

    /**
     * Returns the smallest chain that is known to be right for the switch.
     *
     * @throws InputException with the reason, if there is none that can be solved
     */
    static SwitchChain chainOf(Switch system) {
        requireMarkov(system);
        int mostStates = Math.min(MOST_STATES, MOST_STATES_TIMES_PORTS / system.ports());
        if (surelyExceeds(system, mostStates)) {
            throw tooManyStates(system, mostStates, "");
        }
        String why = "";
        if (system.groups().stream().anyMatch(group -> group.hasTraffic() && group.ports() > 1)) {
            SymmetryProof proof = new SymmetryProof(system, new CheckedRule(system.rule()));
            SwitchChain merged = new SwitchChain(system, true);
            why = ", since it treats like ports differently";
            try {
                if (merged.explore(mostStates, proof::include)) {
                    requireAffordable(system, merged, "");
                    if (!proof.isAffordable()) {
                        why = ", since there are too many cases to check that it treats like ports alike";
                    } else if (proof.holds()) {
                        return merged;
                    }
                } else if (merged.size() > mostStates) {
                    throw tooManyStates(system, mostStates, "");
                }
            } catch (PluginFault fault) {
                // Sorting can take a rule that tells ports apart to a state that it never reaches. A true fault recurs
                // below.
            }
        }
        SwitchChain full = new SwitchChain(system, false);
        if (!full.explore(mostStates, state -> true)) {
            throw tooManyStates(system, mostStates, why);
        }
        requireAffordable(system, full, why);
        return full;
    }

    private static void requireMarkov(Switch system) {
        if (system.hasMemory()) {
            throw new InputException(SharedMemory.SCHEME, "has a memory, so only method=simulation can run it");
        }
        if (!system.hasExponentialService()) {
            throw new InputException(SharedMemory.SERVICE, "must be exponential for the exact method" + USE_SIMULATION);
        }
        for (PortGroup group : system.groups()) {
            if (group.arrivals()
                    .filter(arrivals -> arrivals.shape() != Arrivals.Shape.MODULATED)
                    .isPresent()) {
                throw new InputException(
                        group.field(), "must be Poisson or modulated Poisson for the exact method" + USE_SIMULATION);
            }
        }
    }

    /**
     * Spares a large switch the search for its states. If all ports can hold so many cells at once, then departures lead
     * from there to every state in which none holds more.
     */
    private static boolean surelyExceeds(Switch system, int mostStates) {
        DiscardRule rule = new CheckedRule(system.rule());
        PortCounts counts = new PortCounts(system.ports());
        for (int cells = 0; ; cells++) {
            double logStates = 0;
            for (PortGroup group : system.groups()) {
                if (group.hasTraffic()) {
                    int portStates = (cells + 1) * group.phases();
                    logStates +=
                            CombinatoricsUtils.binomialCoefficientLog(group.ports() + portStates - 1, portStates - 1);
                }
            }
            if (logStates > Math.log(mostStates + 0.5)) {
                return true;
            }
            for (int port = 0; port < system.ports(); port++) {
                if (system.groupOf(port).hasTraffic()) {
                    Decision decision = counts.ask(rule, port);
                    if (decision.probability() == 0 || decision.pushesOut()) {
                        return false;
                    }
                    counts.addOne(port);
                }
            }
        }
    }

    private static void requireAffordable(Switch system, SwitchChain chain, String why) {
        if (!chain.rates().isAffordable()) {
            throw refusal(system, count(chain.size()) + " closely linked states" + why);
        }
    }

    private static InputException tooManyStates(Switch system, int mostStates, String why) {
        return refusal(system, "over " + count(mostStates) + " states" + why);
    }

    private static InputException refusal(Switch system, String states) {
        return new InputException(
                SharedMemory.SCHEME,
                "gives " + system.ports() + " ports a chain of " + states + ", which is too large for the exact method"
                        + USE_SIMULATION);
    }

    private static String count(int number) {
        return String.format(Locale.ROOT, "%,d", number);
    }
}
