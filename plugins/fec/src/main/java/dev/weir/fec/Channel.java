package dev.weir.fec;

/**
 * Gilbert's channel: whether a packet is lost depends only on whether the one before it was. Each chance is kept beside
 * its complement, since either may be too small to get from the other by subtraction.
 *
 * @param lossRate the long-run share of packets that are lost
 * @param burstStarts the chance that a packet is lost if the one before arrived
 * @param gapGoesOn the chance that a packet arrives if the one before did
 * @param burstGoesOn the chance that a packet is lost if the one before was
 * @param burstEnds the chance that a packet arrives if the one before was lost
 */
record Channel(double lossRate, double burstStarts, double gapGoesOn, double burstGoesOn, double burstEnds) {
    /** Lets a burst length of exactly the shortest pass, such as 4 at a loss rate of 0.8, which rounding would not. */
    private static final double ROUNDING = 1e-14;

    static Channel independent(double lossRate) {
        return new Channel(lossRate, lossRate, 1 - lossRate, lossRate, 1 - lossRate);
    }

    /** Returns the channel with this mean run of losses, which the loss rate must {@linkplain #allows allow}. */
    static Channel bursty(double lossRate, double burstLength) {
        double starts = Math.min(1, shortestBurst(lossRate) / burstLength);
        return new Channel(lossRate, starts, 1 - starts, (burstLength - 1) / burstLength, 1 / burstLength);
    }

    /** At least one packet arrives between two bursts, so short bursts cannot add up to a high loss rate. */
    static double shortestBurst(double lossRate) {
        return lossRate / (1 - lossRate);
    }

    static boolean allows(double lossRate, double burstLength) {
        return lossRate < 1 && lossRate <= burstLength / (burstLength + 1) + ROUNDING;
    }

    /** Returns the most that so many consecutive packets can lose. */
    int mostLosses(int packets) {
        return lossRate == 0 ? 0 : burstGoesOn == 0 ? (packets + 1) / 2 : packets;
    }
}
