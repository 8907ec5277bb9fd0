package dev.weir.traces.read.capture;

import dev.weir.api.InputException;
import dev.weir.api.Parameter;
import dev.weir.traces.read.DetailedSink;
import dev.weir.traces.read.PriorityClasses;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.TraceDescription;
import dev.weir.traces.read.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What the capture formats share. Bytes pass through one window of fixed size, so no length in a file decides how much
 * is allocated, and every record moves the reader forward. The pure-Java library, pkts, reads no pcapng.
 */
public abstract class Capture {
    /** No link carries a longer packet, so a greater length is damage. */
    static final long LONGEST_PACKET = 1 << 27;

    static final long NANOS_PER_SECOND = 1_000_000_000;

    private static final int WINDOW = 1 << 17;
    private static final int HEADERS = 96;

    final ByteBuffer window = ByteBuffer.allocate(WINDOW).limit(0);
    final List<String> warnings = new ArrayList<>();
    private final InputStream in;
    private final DetailedSink sink;
    private final int[] classOfDscp = new int[64];
    private long packets;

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
        this.sink = sink;
        for (Parameter<String> column : List.of(ReadOptions.TIME_COLUMN, ReadOptions.SIZE_COLUMN)) {
            if (options.has(column)) {
                warnings.add("A capture has no columns, so " + column + " was not used.");
            }
        }
        if (!options.is(ReadOptions.CLASS_COLUMN, ReadOptions.NONE)) {
            if (options.has(ReadOptions.CLASS_COLUMN) && !options.is(ReadOptions.CLASS_COLUMN, "dscp")) {
                throw new InputException(ReadOptions.CLASS_COLUMN, "must be dscp or none for a capture");
            }
            Arrays.setAll(classOfDscp, PriorityClasses.ofDscp(options));
        }
    }

    /** Says whether a file's first four bytes are those of a capture. */
    public static boolean startsWith(int magic) {
        return Pcap.recognises(magic) || magic == Pcapng.SECTION;
    }

    /** Reads a capture that starts with those bytes. */
    public static TraceDescription read(int magic, InputStream in, ReadOptions options, DetailedSink sink)
            throws IOException {
        return (magic == Pcapng.SECTION ? new Pcapng(in, options, sink) : new Pcap(in, options, sink)).read();
    }

    abstract void readRecords() throws IOException, Broken;

    final TraceDescription read() throws IOException {
        try {
            readRecords();
        } catch (Broken broken) {
            if (packets == 0) {
                throw new InputException(ReadOptions.TRACE, broken.getMessage() + " before its first whole packet");
            }
            long unread = window.remaining() + in.transferTo(OutputStream.nullOutputStream());
            warnings.add("The capture " + broken.getMessage() + " after " + Wording.count(packets, "whole packet")
                    + ". Left out: 1 record" + (unread > HEADERS ? " and the last " + unread + " bytes." : "."));
        }
        return TraceDescription.ofPackets(OptionalDouble.empty(), List.of(), warnings);
    }

    final boolean hasMore() throws IOException {
        return fill(1);
    }

    /** Makes so many bytes, at most a window's worth, readable from the window's position, which it returns. */
    final int need(int count) throws IOException, Broken {
        if (!fill(count)) {
            throw new Broken("is cut off in the middle of a record");
        }
        return window.position();
    }

    private boolean fill(int count) throws IOException {
        if (window.remaining() < count) {
            window.compact();
            int read = in.readNBytes(window.array(), window.position(), window.remaining());
            window.limit(window.position() + read).position(0);
        }
        return window.remaining() >= count;
    }

    final void skip(long count) throws IOException, Broken {
        long left = count;
        while (left > window.remaining()) {
            left -= window.remaining();
            window.position(window.limit());
            need(1);
        }
        window.position(window.position() + (int) left);
    }

    final long unsigned(int at) {
        return Integer.toUnsignedLong(window.getInt(at));
    }

    /** Returns the class of the packet whose captured bytes come next. */
    final int classOfNext(int linkType, long captured) throws IOException, Broken {
        int headers = (int) Math.min(captured, HEADERS);
        int at = need(headers);
        return classOfDscp[Dscp.of(linkType, window.array(), at, at + headers)];
    }

    final void emit(long nanos, long wireLength, int trafficClass) {
        packets++;
        sink.accept(nanos, (double) wireLength, trafficClass);
    }
}
