package dev.weir.blockloss;

import static dev.weir.blockloss.BufferGraph.NOBODY;

/** What happens in one move of a chain. Each component is a class, or {@link BufferGraph#NOBODY}. */
record MoveEffect(int admitted, int dropped, int evicted, int served) {
    static final MoveEffect PHASE_CHANGE = new MoveEffect(NOBODY, NOBODY, NOBODY, NOBODY);

    static MoveEffect admission(int arriving, int victim) {
        return new MoveEffect(arriving, NOBODY, victim, NOBODY);
    }

    static MoveEffect drop(int arriving) {
        return new MoveEffect(NOBODY, arriving, NOBODY, NOBODY);
    }

    static MoveEffect service(int served) {
        return new MoveEffect(NOBODY, NOBODY, NOBODY, served);
    }

    boolean isArrivalOf(int trafficClass) {
        return admitted == trafficClass || dropped == trafficClass;
    }

    boolean loses(int trafficClass) {
        return dropped == trafficClass || evicted == trafficClass;
    }
}
