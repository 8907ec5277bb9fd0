package dev.weir.traces.read.capture;

import dev.weir.api.InputException;
import dev.weir.traces.read.DetailedSink;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.Wording;
import dev.weir.traces.read.capture.Packet.Direction;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The block format: sections in either byte order, each with interfaces that have clocks of their own. */
final class Pcapng extends Capture {
    static final int SECTION = 0x0a0d0d0a;

    private static final int INTERFACE = 1;
    private static final int OLD_PACKET = 2;
    private static final int SIMPLE_PACKET = 3;
    private static final int STATISTICS = 5;
    private static final int PACKET = 6;

    /** Sections, names, journal entries, secrets and the two custom blocks. */
    private static final Set<Integer> WITHOUT_PACKETS = Set.of(SECTION, 4, 9, 10, 0xbad, 0x40000bad);

    // The options of an interface.
    private static final int NAME = 2;
    private static final int DESCRIPTION = 3;
    private static final int SPEED = 8;
    private static final int RESOLUTION = 9;
    private static final int OFFSET = 14;
    private static final int SENDING_SPEED = 16;
    private static final int RECEIVING_SPEED = 17;

    // The options of a packet, and those of statistics.
    private static final int FLAGS = 2;
    private static final int DROPPED_BEFORE = 4;
    private static final int DROPPED_BY_INTERFACE = 5;
    private static final int DROPPED_BY_SYSTEM = 7;

    private static final int BYTE_ORDER = 0x1a2b3c4d;
    private static final int MICROSECONDS = 6;
    private static final int MOST_INTERFACES = 1 << 16;
    private static final int LONGEST_NAME = 256;

    /** A greater count stands for "unknown". */
    private static final long MOST_DROPS = 1L << 40;

    /** The type and the length, which is repeated at the end. */
    private static final int FRAME = 12;

    private static final int INTERFACE_HEADER = 8;
    private static final int STATISTICS_HEADER = 12;
    private static final int PACKET_HEADER = 20;

    /** The clocks of this section's interfaces, which are the last in the list of all. */
    private final List<InterfaceClock> clocks = new ArrayList<>();

    private long untimed;
    private long unknown;

    // The bytes left in the block's body, and the option that was read last.
    private long left;
    private int code;
    private int size;
    private int valueAt;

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
            if (unknown > 0) {
                warnings.add("Passed over " + Wording.count(unknown, "block") + " of an unknown type.");
            }
            if (untimed > 0) {
                warnings.add("Left out " + Wording.count(untimed, "packet") + " stored without a time.");
            }
        }
    }

    private void readBlock() throws IOException, Broken {
        if (window.getInt(need(FRAME)) == SECTION) {
            beginSection(need(FRAME + 4));
        }
        int at = need(FRAME);
        int type = window.getInt(at);
        long length = unsigned(at + 4);
        int least = FRAME
                + (type == PACKET || type == OLD_PACKET ? PACKET_HEADER : type == INTERFACE ? INTERFACE_HEADER : 0);
        if (length < least || length % 4 != 0 || length > 2 * LONGEST_PACKET) {
            throw Broken.damaged("a block claims " + length + " bytes");
        }
        skip(8);
        left = length - FRAME;
        switch (type) {
            case PACKET, OLD_PACKET -> readPacket(type, length);
            case INTERFACE -> readInterface(length);
            case STATISTICS -> readStatistics(length);
            default -> {
                endBlock(length);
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
        int major = window.getChar(at + 12);
        if (major != 1) {
            throw new InputException(
                    ReadOptions.TRACE,
                    "is pcapng of major version " + major
                            + ", whose blocks may mean something else; only version 1 can be read");
        }
        clocks.clear();
    }

    private CapturedInterface interfaceOfSection(long number) {
        return interfaces.get(interfaces.size() - clocks.size() + (int) number);
    }

    private void readPacket(int type, long length) throws IOException, Broken {
        int at = need(PACKET_HEADER);
        long number = type == PACKET ? unsigned(at) : window.getChar(at);
        long captured = unsigned(at + 12);
        long wireLength = unsigned(at + 16);
        if (number >= clocks.size()) {
            throw Broken.damaged("a packet names interface " + number + ", which is not described");
        }
        if (captured > left - PACKET_HEADER || wireLength > LONGEST_PACKET) {
            throw Broken.damaged("a packet claims " + captured + " captured bytes of " + wireLength);
        }
        CapturedInterface source = interfaceOfSection(number);
        long nanos = clocks.get((int) number).nanos(unsigned(at + 4) << 32 | unsigned(at + 8));
        if (type == OLD_PACKET && window.getChar(at + 2) != Character.MAX_VALUE) {
            source.droppedBetweenPackets += window.getChar(at + 2);
        }
        advance(PACKET_HEADER);
        inspectNext(source, captured, wireLength);
        advance((captured + 3) & ~3);
        Direction direction = Direction.UNRECORDED;
        while (nextOption()) {
            if (code == FLAGS && size == Integer.BYTES) {
                int way = window.getInt(valueAt) & 3;
                direction = way == 1 ? Direction.IN : way == 2 ? Direction.OUT : Direction.UNRECORDED;
            } else if (code == DROPPED_BEFORE) {
                source.droppedBetweenPackets += drops();
            }
        }
        endBlock(length);
        intake.accept(source, nanos, captured, wireLength, direction);
    }

    private void readInterface(long length) throws IOException, Broken {
        if (interfaces.size() == MOST_INTERFACES) {
            throw Broken.damaged("it has over " + MOST_INTERFACES + " interfaces");
        }
        CapturedInterface described = new CapturedInterface(clocks.size(), window.getChar(need(INTERFACE_HEADER)));
        advance(INTERFACE_HEADER);
        int resolution = MICROSECONDS;
        long offset = 0;
        while (nextOption()) {
            switch (code) {
                case NAME -> described.name = text();
                case DESCRIPTION -> described.description = text();
                case SPEED -> described.speed = number();
                case SENDING_SPEED -> described.sendingSpeed = number();
                case RECEIVING_SPEED -> described.receivingSpeed = number();
                case RESOLUTION -> resolution = size == 1 ? window.get(valueAt) : resolution;
                case OFFSET -> offset = number();
                default -> {}
            }
        }
        if (code != 0) {
            // The option that was lost may be the one that gives the clock.
            throw Broken.damaged("an option is longer than its block");
        }
        endBlock(length);
        interfaces.add(described);
        clocks.add(InterfaceClock.of(resolution, offset));
    }

    private void readStatistics(long length) throws IOException, Broken {
        long number = left < STATISTICS_HEADER ? clocks.size() : unsigned(need(STATISTICS_HEADER));
        if (number < clocks.size()) {
            CapturedInterface counted = interfaceOfSection(number);
            advance(STATISTICS_HEADER);
            while (nextOption()) {
                if (code == DROPPED_BY_INTERFACE) {
                    counted.droppedByInterface = Math.max(counted.droppedByInterface, drops());
                } else if (code == DROPPED_BY_SYSTEM) {
                    counted.droppedBySystem = Math.max(counted.droppedBySystem, drops());
                }
            }
        }
        endBlock(length);
    }

    /** Moves past the next option, whose value stays in the window. At their proper end, the code is 0. */
    private boolean nextOption() throws IOException, Broken {
        code = left == 0 ? 0 : window.getChar(need(4));
        if (code == 0) {
            return false;
        }
        size = window.getChar(need(4) + 2);
        int padded = 4 + ((size + 3) & ~3);
        if (padded > left) {
            return false;
        }
        valueAt = need(padded) + 4;
        advance(padded);
        return true;
    }

    private long number() {
        return size == Long.BYTES ? window.getLong(valueAt) : 0;
    }

    private long drops() {
        return number() < 0 || number() > MOST_DROPS ? 0 : number();
    }

    private String text() {
        return new String(window.array(), valueAt, Math.min(size, LONGEST_NAME), StandardCharsets.UTF_8).trim();
    }

    private void advance(long count) throws IOException, Broken {
        skip(count);
        left -= count;
    }

    private void endBlock(long length) throws IOException, Broken {
        skip(left);
        if (unsigned(need(4)) != length) {
            throw Broken.damaged("a block's two lengths differ");
        }
        skip(4);
    }
}
