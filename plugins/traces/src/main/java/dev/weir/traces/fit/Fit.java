package dev.weir.traces.fit;

import dev.weir.api.Arrivals;
import dev.weir.api.Numbers;

/** Arrivals that stand for a trace, beside independent service times like its own. */
record Fit(Kind kind, Arrivals arrivals) {
    private static final int DIGITS = 7;

    /** The ways to fit. */
    enum Kind {
        PERIODIC(0, "periodic arrivals"),
        POISSON(0, "Poisson arrivals"),
        BURSTS(0.02, "two phases, fitted to the bursts of arrivals"),
        RENEWAL(0.04, "independent gaps like the trace's own"),
        RUNS_OF_WORK(0.15, "two phases, fitted to the runs of work and tuned to the replay at this load"),
        REGULAR_RUNS(0.15, "periodic bursts that stand for the runs of work, tuned to the replay at this load");

        /**
         * Added to the fit's distance from the replay. A tuned fit follows the replay's chance features too and holds
         * at one load only, so it must be clearly closer to be preferred.
         */
        final double handicap;

        final String description;

        Kind(double handicap, String description) {
            this.handicap = handicap;
            this.description = description;
        }
    }

    /** Returns the arrivals as a user would type them. */
    String text() {
        return switch (arrivals.shape()) {
            case PERIODIC -> {
                Arrivals.Cycle cycle = arrivals.cycle();
                String burst = ",burst=" + cycle.burst() + ",spacing=" + number(cycle.spacing()) + "s";
                yield "periodic(every=" + number(cycle.every()) + "s" + (cycle.burst() == 1 ? "" : burst) + ")";
            }
            case RENEWAL -> "renewal(gap=" + ((DiscreteDistribution) arrivals.gap()).text("s") + ")";
            case MODULATED -> Mmpp.text(arrivals, "/s");
        };
    }

    private static String number(double value) {
        return Numbers.rounded(value, DIGITS);
    }
}
