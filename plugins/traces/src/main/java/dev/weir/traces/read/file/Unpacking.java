package dev.weir.traces.read.file;

import dev.weir.api.Cancellation;
import dev.weir.api.InputException;
import dev.weir.traces.read.ReadOptions;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.DoubleConsumer;
import java.util.function.LongSupplier;

/** Watches the bytes that come out of one file: it reports progress, and stops an archive that unpacks without end. */
final class Unpacking {
    /** Logs pack to about a twentieth. Only something that repeats itself packs this well. */
    static final int MOST_GROWTH = 200;

    /** So many bytes may come out of any archive. */
    static final long ALWAYS_ALLOWED = 64_000_000;

    /** The same for a capture, whose payloads may be all zeros, and are passed over quickly. */
    static final long ALWAYS_ALLOWED_OF_A_CAPTURE = 1_000_000_000;

    long allowed = ALWAYS_ALLOWED;
    boolean cutShort;

    private final DoubleConsumer progress;
    private double done;

    Unpacking(DoubleConsumer progress) {
        this.progress = progress;
    }

    void check(long unpacked, long packed) {
        if (unpacked > allowed && unpacked / MOST_GROWTH > packed) {
            throw new InputException(
                    ReadOptions.TRACE,
                    "unpacks to over " + allowed / 1_000_000 + " MB and over " + MOST_GROWTH
                            + " times its own size; if it is genuine, unpack it or save it as CSV first");
        }
    }

    /**
     * Wraps the bytes that come out.
     *
     * @param packed tells how many of the file's bytes they can have come from
     * @param whole how many bytes there are to read in the file, or 0 to report no progress
     */
    InputStream watch(InputStream out, LongSupplier packed, long whole) {
        return new InputStream() {
            private long unpacked;
            private boolean ended;

            @Override
            public int read(byte[] bytes, int offset, int count) throws IOException {
                Cancellation.check();
                try {
                    int read = ended ? -1 : out.read(bytes, offset, count);
                    unpacked += Math.max(0, read);
                    check(unpacked, packed.getAsLong());
                    // A file may be read more than once, and progress never goes back.
                    done = whole == 0
                            ? done
                            : Math.max(done, Math.min(1, (double) packed.getAsLong() / (double) whole));
                    progress.accept(done);
                    return read;
                } catch (EOFException early) {
                    ended = true;
                    cutShort = true;
                    return -1;
                }
            }

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
            }

            @Override
            public void close() throws IOException {
                out.close();
            }
        };
    }
}
