package dev.weir.toolkit;

import dev.weir.api.InputException;
import dev.weir.api.Numbers;
import dev.weir.api.Parameter;

/** The offered loads that the solvers' scaling covers. */
public final class Loads {
    private static final double LEAST = 1e-30;
    private static final double MOST = 1e9;

    private static final int RENEWALS_TO_SETTLE = 3;

    private Loads() {}

    /** Returns how many arrivals an overloaded queue needs until none of those in it remembers the empty start. */
    public static long arrivalsToSettle(double load, int capacity) {
        return load > 1 ? (long) (RENEWALS_TO_SETTLE * load * capacity) : 0;
    }

    /**
     * Checks an offered load: the arrival rate times the mean service time.
     *
     * @throws InputException against the parameter, giving the load
     */
    public static void check(Parameter<?> blamed, double load) {
        check(blamed.name(), load);
    }

    /** Checks an offered load, and blames the field of this name. */
    public static void check(String blamed, double load) {
        if (!(load >= LEAST && load <= MOST)) {
            throw new InputException(
                    blamed,
                    "gives a load of " + Numbers.rounded(load, 6) + "; the load must be from " + Numbers.exact(LEAST)
                            + " to " + Numbers.exact(MOST));
        }
    }
}
