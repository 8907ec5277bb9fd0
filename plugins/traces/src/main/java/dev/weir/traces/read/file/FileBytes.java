package dev.weir.traces.read.file;

import dev.weir.api.Cancellation;
import dev.weir.api.InputException;
import dev.weir.traces.read.DetailedSink;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.TraceDescription;
import dev.weir.traces.read.capture.Capture;
import dev.weir.traces.read.table.Table;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** A file's bytes, unpacked if they are gzipped. It reports progress, and notes an archive that ends early. */
final class FileBytes extends InputStream {
    private static final int CHUNK = 1 << 16;

    private final SeekableByteChannel file;
    private final long length;
    private final InputStream unpacked;
    private final DoubleConsumer progress;
    private boolean cutShort;

    private FileBytes(SeekableByteChannel file, DoubleConsumer progress) throws IOException {
        this.file = file;
        this.length = Math.max(1, file.size());
        this.progress = progress;
        InputStream raw = Channels.newInputStream(file);
        boolean gzipped = raw.read() == 0x1f && raw.read() == 0x8b;
        file.position(0);
        unpacked = gzipped ? new GZIPInputStream(raw, CHUNK) : raw;
    }

    /** Reads a file of any supported format, in the order in which it is written. */
    static TraceDescription read(Path path, ReadOptions options, DetailedSink sink, DoubleConsumer progress) {
        try (SeekableByteChannel file = Files.newByteChannel(path);
                FileBytes source = new FileBytes(file, progress)) {

            TraceDescription content = dispatch(new BufferedInputStream(source, CHUNK), options, sink);
            return source.cutShort
                    ? content.withWarning(
                            "The gzip archive is cut off. What it holds was read, and its last row may be incomplete.")
                    : content;
        } catch (ZipException | EOFException damaged) {
            throw new InputException(ReadOptions.TRACE, "is a damaged gzip archive; copy or compress it again");
        } catch (IOException unreadable) {
            Cancellation.check();
            throw new InputException(ReadOptions.TRACE, "could not be read to its end");
        }
    }

    private static TraceDescription dispatch(BufferedInputStream in, ReadOptions options, DetailedSink sink)
            throws IOException {
        in.mark(Integer.BYTES);
        int magic = ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(Integer.BYTES), Integer.BYTES))
                .getInt();
        in.reset();
        if (Capture.startsWith(magic)) {
            return Capture.read(magic, in, options, sink);
        }
        if (magic == 0x504b0304 || magic == 0xd0cf11e0) {
            throw new InputException(ReadOptions.TRACE, "is a workbook or a zip archive; save it as CSV, or unpack it");
        }
        return Table.read(in, options, sink);
    }

    @Override
    public int read(byte[] bytes, int offset, int count) throws IOException {
        Cancellation.check();
        progress.accept(Math.min(1, (double) file.position() / (double) length));
        try {
            return cutShort ? -1 : unpacked.read(bytes, offset, count);
        } catch (EOFException early) {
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
        unpacked.close();
    }
}
