package dev.weir.traces.read.capture;

import dev.weir.traces.read.DetailedSink;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The block format: sections in either byte order, each with interfaces that have clocks of their own. */
final class Pcapng extends Capture {
    static final int SECTION = 0x0a0d0d0a;

    private static final int INTERFACE = 1;
    private static final int OLD_PACKET = 2;
    private static final int SIMPLE_PACKET = 3;
    private static final int PACKET = 6;

    /** Sections, names, statistics, journal entries, secrets and the two custom blocks. */
    private static final Set<Integer> WITHOUT_PACKETS = Set.of(SECTION, 4, 5, 9, 10, 0xbad, 0x40000bad);

    private static final int BYTE_ORDER = 0x1a2b3c4d;
    private static final int RESOLUTION_OPTION = 9;
    private static final int OFFSET_OPTION = 14;
    private static final int MICROSECONDS = 6;
    private static final int MOST_INTERFACES = 1 << 16;

    /** The type and the length, which is repeated at the end. */
    private static final int FRAME = 12;

    private static final int PACKET_HEADER = 20;

    private final List<Port> ports = new ArrayList<>();
    private long untimed;
    private long unknown;
    private boolean merged;
    private long firstPort = -1;

    /** One interface; {@code nanosPerTick} is 0 unless it is a whole number. */
    private record Port(int linkType, BigInteger ticksPerSecond, long nanosPerTick, long offsetSeconds) {
        private static final BigInteger NANOS = BigInteger.valueOf(NANOS_PER_SECOND);

        static Port of(int linkType, int resolution, long offsetSeconds) {
            BigInteger ticks = (resolution < 0 ? BigInteger.TWO : BigInteger.TEN).pow(resolution & 0x7f);
            BigInteger[] tick = NANOS.divideAndRemainder(ticks);
            return new Port(linkType, ticks, tick[1].signum() == 0 ? tick[0].longValue() : 0, offsetSeconds);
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
                return Math.addExact(nanos, Math.multiplyExact(offsetSeconds, NANOS_PER_SECOND));
            } catch (ArithmeticException overflow) {
                throw Broken.damaged("a packet's time is centuries away");
            }
        }
    }

    Pcapng(InputStream in, ReadOptions options, DetailedSink sink) {
        super(in, options, sink);
    }

    @Override
    void readRecords() throws IOException, Broken {
        try {
            while (hasMore()) {
                readBlock();
            }
        } finally {
            if (merged) {
                warnings.add("The capture has packets from several interfaces, which are taken as one stream.");
            }
            if (unknown > 0) {
                warnings.add("Passed over " + Wording.count(unknown, "block") + " of an unknown type.");
            }
            if (untimed > 0) {
                warnings.add("Left out " + Wording.count(untimed, "packet") + " stored without a time.");
            }
        }
    }

    private void readBlock() throws IOException, Broken {
        int at = need(FRAME);
        if (window.getInt(at) == SECTION) {
            beginSection(at);
        }
        int type = window.getInt(at);
        long length = unsigned(at + 4);
        int least = FRAME + (type == PACKET || type == OLD_PACKET ? PACKET_HEADER : type == INTERFACE ? 8 : 0);
        if (length < least || length % 4 != 0 || length > 2 * LONGEST_PACKET) {
            throw Broken.damaged("a block claims " + length + " bytes");
        }
        skip(8);
        switch (type) {
            case PACKET, OLD_PACKET -> readPacket(type, length);
            case INTERFACE -> readInterface(length);
            default -> {
                endBlock(length - FRAME, length);
                untimed += type == SIMPLE_PACKET ? 1 : 0;
                unknown += type == SIMPLE_PACKET || WITHOUT_PACKETS.contains(type) ? 0 : 1;
            }
        }
    }

    private void beginSection(int at) throws Broken {
        window.order(window.get(at + 8) == BYTE_ORDER >> 24 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        if (window.getInt(at + 8) != BYTE_ORDER) {
            throw Broken.damaged("a section has no byte order");
        }
        ports.clear();
    }

    private void readPacket(int type, long length) throws IOException, Broken {
        int at = need(PACKET_HEADER);
        long number = type == PACKET ? unsigned(at) : window.getChar(at);
        long captured = unsigned(at + 12);
        long wireLength = unsigned(at + 16);
        long data = length - FRAME - PACKET_HEADER;
        if (number >= ports.size()) {
            throw Broken.damaged("a packet names interface " + number + ", which is not described");
        }
        if (captured > data || wireLength > LONGEST_PACKET) {
            throw Broken.damaged("a packet claims " + captured + " captured bytes of " + wireLength);
        }
        Port port = ports.get((int) number);
        long nanos = port.nanos(unsigned(at + 4) << 32 | unsigned(at + 8));
        skip(PACKET_HEADER);
        int trafficClass = classOfNext(port.linkType, captured);
        endBlock(data, length);
        firstPort = firstPort < 0 ? number : firstPort;
        merged |= number != firstPort;
        emit(nanos, wireLength, trafficClass);
    }

    private void readInterface(long length) throws IOException, Broken {
        if (ports.size() == MOST_INTERFACES) {
            throw Broken.damaged("a section has over " + MOST_INTERFACES + " interfaces");
        }
        int linkType = window.getChar(need(8));
        skip(8);
        int resolution = MICROSECONDS;
        long offset = 0;
        long left = length - FRAME - 8;
        while (left > 0) {
            int at = need(4);
            int code = window.getChar(at);
            int size = window.getChar(at + 2);
            int padded = 4 + ((size + 3) & ~3);
            if (code == 0) {
                break;
            }
            if (padded > left) {
                throw Broken.damaged("an option is longer than its block");
            }
            at = need(padded);
            if (code == RESOLUTION_OPTION && size == 1) {
                resolution = window.get(at + 4);
            } else if (code == OFFSET_OPTION && size == Long.BYTES) {
                offset = window.getLong(at + 4);
            }
            skip(padded);
            left -= padded;
        }
        endBlock(left, length);
        ports.add(Port.of(linkType, resolution, offset));
    }

    private void endBlock(long rest, long length) throws IOException, Broken {
        skip(rest);
        if (unsigned(need(4)) != length) {
            throw Broken.damaged("a block's two lengths differ");
        }
        skip(4);
    }
}
