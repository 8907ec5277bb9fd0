package dev.weir.traces.read.capture;

import dev.weir.api.InputException;
import dev.weir.traces.read.DetailedSink;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.TraceDescription;
import dev.weir.traces.read.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * What the capture formats share. Bytes pass through one window of fixed size, so no length in a file decides how much
 * is allocated, and every record moves the reader forward. The pure-Java library, pkts, reads no pcapng.
 */
public abstract class Capture {
    /** No link carries a longer packet, so a greater length is damage. */
    static final long LONGEST_PACKET = 1 << 27;

    static final long NANOS_PER_SECOND = 1_000_000_000;

    private static final int WINDOW = 1 << 17;

    /** So much of a packet is searched for its headers. */
    private static final int HEADERS = 1024;

    /** Unread bytes up to this many are the rest of the broken record, and not worth a mention. */
    private static final int SHORT_RECORD = 96;

    final ByteBuffer window = ByteBuffer.allocate(WINDOW);
    final List<String> warnings = new ArrayList<>();
    final List<CapturedInterface> interfaces = new ArrayList<>();
    final PacketIntake intake;
    private final InputStream in;
    private final ReadOptions options;

    // The part of the window that is still to be read.
    private int next;
    private int end;

    /** Ends the reading of a capture whose remainder cannot be trusted. */
    static final class Broken extends Exception {
        private static final long serialVersionUID = 1;

        Broken(String how) {
            super(how, null, false, false);
        }

        static Broken damaged(String what) {
            return new Broken("is damaged (" + what + ")");
        }
    }

    Capture(InputStream in, ReadOptions options, DetailedSink sink) {
        this.in = in;
        this.options = options;
        intake = new PacketIntake(window.array(), options, sink);
    }

    /** Says whether a file's first four bytes are those of a capture. */
    public static boolean startsWith(int magic) {
        return Pcap.recognises(magic) || magic == Pcapng.SECTION;
    }

    /** Reads a capture that starts with those bytes. */
    public static TraceDescription read(int magic, InputStream in, ReadOptions options, DetailedSink sink)
            throws IOException {
        return magic == Pcapng.SECTION
                ? new Pcapng(in, options, sink).read("pcapng")
                : new Pcap(in, options, sink).read("pcap");
    }

    abstract void readRecords() throws IOException, Broken;

    final TraceDescription read(String format) throws IOException {
        try {
            readRecords();
        } catch (Broken broken) {
            if (intake.packets == 0) {
                throw new InputException(ReadOptions.TRACE, broken.getMessage() + " before its first whole packet");
            }
            long unread = end - next + in.transferTo(OutputStream.nullOutputStream());
            warnings.add("The capture " + broken.getMessage() + " after "
                    + Wording.count(intake.packets, "whole packet") + ". Left out: 1 record"
                    + (unread > SHORT_RECORD ? " and the last " + unread + " bytes." : "."));
        }
        return new CaptureReport(intake, options, interfaces, warnings).describe(format);
    }

    final boolean hasMore() throws IOException {
        return next < end || refill(1);
    }

    /** Makes so many bytes, at most a window's worth, readable from the next one, whose place it returns. */
    final int need(int count) throws IOException, Broken {
        if (end - next < count && !refill(count)) {
            throw new Broken("is cut off in the middle of a record");
        }
        return next;
    }

    private boolean refill(int count) throws IOException {
        System.arraycopy(window.array(), next, window.array(), 0, end - next);
        end -= next;
        next = 0;
        end += in.readNBytes(window.array(), end, WINDOW - end);
        return end >= count;
    }

    final void skip(long count) throws IOException, Broken {
        long left = count;
        while (left > end - next) {
            left -= end - next;
            next = end;
            need(1);
        }
        next += (int) left;
    }

    final long unsigned(int at) {
        return Integer.toUnsignedLong(window.getInt(at));
    }

    /** Reads the headers of the packet whose captured bytes come next. */
    final void inspectNext(CapturedInterface source, long captured, long wireLength) throws IOException, Broken {
        int headers = (int) Math.min(captured, HEADERS);
        intake.inspect(source, need(headers), headers, wireLength);
    }
}
