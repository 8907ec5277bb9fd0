package dev.weir.traces.read.capture;

import dev.weir.traces.read.capture.Capture.Broken;
import java.math.BigInteger;

/** Turns the ticks of one pcapng interface into nanoseconds; {@code nanosPerTick} is 0 unless it is a whole number. */
record InterfaceClock(BigInteger ticksPerSecond, long nanosPerTick, long offsetSeconds) {
    private static final BigInteger NANOS = BigInteger.valueOf(Capture.NANOS_PER_SECOND);

    /** A resolution is a negative power of ten, or of two if its top bit is set. */
    static InterfaceClock of(int resolution, long offsetSeconds) {
        BigInteger ticks = (resolution < 0 ? BigInteger.TWO : BigInteger.TEN).pow(resolution & 0x7f);
        BigInteger[] tick = NANOS.divideAndRemainder(ticks);
        return new InterfaceClock(ticks, tick[1].signum() == 0 ? tick[0].longValue() : 0, offsetSeconds);
    }

    long nanos(long ticks) throws Broken {
        try {
            long nanos = nanosPerTick > 0 && ticks >= 0
                    ? Math.multiplyExact(ticks, nanosPerTick)
                    : new BigInteger(Long.toUnsignedString(ticks))
                            .multiply(NANOS)
                            .add(ticksPerSecond.shiftRight(1))
                            .divide(ticksPerSecond)
                            .longValueExact();
            return Math.addExact(nanos, Math.multiplyExact(offsetSeconds, Capture.NANOS_PER_SECOND));
        } catch (ArithmeticException overflow) {
            throw Broken.damaged("a packet's time is centuries away");
        }
    }
}
