package dev.weir.traces.read.capture;

import dev.weir.traces.read.DetailedSink;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;

/** The classic capture format: either byte order, in microseconds or nanoseconds. */
final class Pcap extends Capture {
    private static final int MICROSECONDS = 0xa1b2c3d4;
    private static final int NANOSECONDS = 0xa1b23c4d;

    /** Some old Linux systems wrote eight more bytes in each record's header. */
    private static final int EXTENDED = 0xa1b2cd34;

    private static final int FILE_HEADER = 24;
    private static final int RECORD_HEADER = 16;

    /** Writers overshoot the snap length that they state, but not beyond the usual greatest one. */
    private static final long USUAL_SNAP_LENGTH = 262_144;

    private long blank;

    Pcap(InputStream in, ReadOptions options, DetailedSink sink) {
        super(in, options, sink);
    }

    static boolean recognises(int magic) {
        return isMagic(magic) || isMagic(Integer.reverseBytes(magic));
    }

    private static boolean isMagic(int number) {
        return number == MICROSECONDS || number == NANOSECONDS || number == EXTENDED;
    }

    @Override
    void readRecords() throws IOException, Broken {
        int at = need(FILE_HEADER);
        window.order(isMagic(window.getInt(at)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        long tick = window.getInt(at) == NANOSECONDS ? 1 : 1000;
        long longest = Math.min(LONGEST_PACKET, Math.max(USUAL_SNAP_LENGTH, unsigned(at + 16)));
        int recordHeader = RECORD_HEADER + (window.getInt(at) == EXTENDED ? 8 : 0);
        interfaces.add(new CapturedInterface(0, window.getInt(at + 20) & 0xffff));
        skip(FILE_HEADER);
        CapturedInterface source = interfaces.get(0);
        try {
            while (hasMore()) {
                readRecord(source, recordHeader, tick, longest);
            }
        } finally {
            if (blank > 0) {
                warnings.add("Left out " + Wording.count(blank, "record") + " of nothing but zeros.");
            }
        }
    }

    private void readRecord(CapturedInterface source, int header, long tick, long longest) throws IOException, Broken {
        int at = need(header);
        long seconds = unsigned(at);
        long nanos = unsigned(at + 4) * tick;
        long captured = unsigned(at + 8);
        long wireLength = unsigned(at + 12);
        if (captured > longest || wireLength > LONGEST_PACKET) {
            throw Broken.damaged("a packet claims " + captured + " captured bytes of " + wireLength);
        }
        if (nanos > NANOS_PER_SECOND) {
            throw Broken.damaged("a packet's fraction of a second is above 1");
        }
        skip(header);
        if ((seconds | nanos | captured | wireLength) == 0) {
            // Space that the writer set aside and never filled. As a packet, it would stretch the trace back to 1970.
            blank++;
            return;
        }
        inspectNext(source, captured, wireLength);
        skip(captured);
        intake.accept(source, seconds * NANOS_PER_SECOND + nanos, captured, wireLength, Packet.Direction.UNRECORDED);
    }
}
