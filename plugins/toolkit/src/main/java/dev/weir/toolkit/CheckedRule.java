package dev.weir.toolkit;

import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.api.InputException;
import dev.weir.api.Occupancy;
import dev.weir.api.Parameter;
import dev.weir.api.PluginFault;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A discard rule whose answers are checked. A model that takes a scheme asks it through this, and may then trust what
 * it hears: any breach of the contract is a {@link PluginFault} that names the scheme's jar.
 */
public final class CheckedRule implements DiscardRule {
    private final DiscardRule rule;
    private final int capacity;

    /** Wraps the very object that {@link Arguments#get} returned, by which the engine finds whom to blame. */
    public CheckedRule(DiscardRule rule) {
        this(rule, false);
    }

    /** Wraps a rule as the constructor does, for a model that can also do with an unbounded capacity. */
    public static CheckedRule perhapsUnbounded(DiscardRule rule) {
        return new CheckedRule(rule, true);
    }

    private CheckedRule(DiscardRule rule, boolean mayBeUnbounded) {
        this.rule = rule;
        this.capacity = rule.capacity();
        if (capacity == Parameter.UNBOUNDED && !mayBeUnbounded) {
            throw new InputException("scheme", "has an unbounded capacity, and this model needs a finite buffer");
        }
        if (capacity < 1) {
            throw new PluginFault(rule, "has a capacity of " + capacity + "; it must be at least 1");
        }
    }

    @Override
    public int capacity() {
        return capacity;
    }

    /**
     * Returns a decision whose victim, if any, holds something, and whose arrival otherwise fits. After an eviction
     * the caller asks again while the arrival exceeds the capacity.
     */
    @Override
    public Decision admit(Occupancy held, int arriving, int size) {
        Decision decision = rule.admit(held, arriving, size);
        if (decision == null) {
            throw fault("returns null for an arrival of class " + arriving, held);
        }
        if (decision.probability() > 0) {
            if (decision.pushesOut()) {
                requireHolds(held, decision.victim(), "evicts from");
            } else if (size > capacity - held.total()) {
                throw fault(
                        "overfills its capacity of " + capacity + ": it admits an arrival of class " + arriving
                                + " and size " + size,
                        held);
            }
        }
        return decision;
    }

    @Override
    public int serve(Occupancy held) {
        int served = rule.serve(held);
        if (served != IN_ORDER_OF_ARRIVAL) {
            requireHolds(held, served, "serves");
        }
        return served;
    }

    private void requireHolds(Occupancy held, int trafficClass, String action) {
        boolean exists = trafficClass >= 0 && trafficClass < held.classes();
        if (!exists || held.of(trafficClass) == 0) {
            throw fault(
                    action + " class " + trafficClass + (exists ? ", which is empty," : ", which does not exist,"),
                    held);
        }
    }

    private PluginFault fault(String what, Occupancy held) {
        int[] byClass = IntStream.range(0, held.classes()).map(held::of).toArray();
        return new PluginFault(rule, what + " when the classes hold " + Arrays.toString(byClass));
    }
}
