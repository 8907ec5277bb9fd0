package dev.weir.traces.read.file;

import dev.weir.api.Cancellation;
import dev.weir.api.InputException;
import dev.weir.traces.read.DetailedSink;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.TraceDescription;
import dev.weir.traces.read.capture.Capture;
import dev.weir.traces.read.format.TextFile;
import dev.weir.traces.read.format.Workbook;
import dev.weir.traces.read.format.WorkbookCheck;
import dev.weir.traces.read.table.Table;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Tells a file's format from its content, unpacks it if need be, and hands it to its reader. */
final class FileFormats {
    /** The most that all the parts of a workbook may unpack to. A full sheet of twenty columns stays below it. */
    static final long LARGEST_WORKBOOK = 1_000_000_000;

    private static final int CHUNK = 1 << 16;
    private static final int GZIP = 0x1f8b;
    private static final int ZIP = 0x504b0304;
    private static final Map<Integer, String> NOT_READ = Map.of(
            ZIP,
            "is an archive within an archive; unpack it first",
            0xd0cf11e0,
            "is an old or a password-protected workbook; save it as xlsx without a password, or as CSV",
            0x28b52ffd,
            "is packed with zstd; unpack it, or use gzip",
            0xfd377a58,
            "is packed with xz; unpack it, or use gzip",
            0x425a6839,
            "is packed with bzip2; unpack it, or use gzip",
            0x04224d18,
            "is packed with lz4; unpack it, or use gzip",
            0x377abcaf,
            "is a 7-Zip archive; unpack it, or use gzip",
            0x474d4255,
            "is a Network Monitor capture; convert it to pcapng with editcap",
            0x50415231,
            "is a Parquet file; export it as CSV");

    private final Path path;
    private final ReadOptions options;
    private final DetailedSink sink;
    private final Unpacking unpacking;

    private FileFormats(Path path, ReadOptions options, DetailedSink sink, DoubleConsumer progress) {
        this.path = path;
        this.options = options;
        this.sink = sink;
        unpacking = new Unpacking(progress);
    }

    /** Reads a file of any supported format, in the order in which it is written. */
    static TraceDescription read(Path path, ReadOptions options, DetailedSink sink, DoubleConsumer progress) {
        FileFormats file = new FileFormats(path, options, sink, progress);
        try {
            int magic = magicOf(() -> Files.newInputStream(path));
            TraceDescription found =
                    magic == ZIP ? file.readZip() : file.readBytes(() -> file.open(magic >>> 16 == GZIP));
            return file.unpacking.cutShort
                    ? found.withWarning(
                            "The archive is cut off. What it holds was read, and its last row may be incomplete.")
                    : found;
        } catch (ZipException | EOFException damaged) {
            throw new InputException(
                    ReadOptions.TRACE, "is a damaged archive or workbook; copy it again, or save it as CSV");
        } catch (IOException unreadable) {
            Cancellation.check();
            throw new InputException(ReadOptions.TRACE, "could not be read to its end");
        }
    }

    private static int magicOf(TextFile.Bytes bytes) throws IOException {
        try (InputStream in = bytes.open()) {
            return ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(Integer.BYTES), Integer.BYTES))
                    .getInt();
        }
    }

    private InputStream open(boolean gzipped) throws IOException {
        long size = Files.size(path);
        Counted file = new Counted(Files.newInputStream(path));
        try {
            return new BufferedInputStream(
                    unpacking.watch(gzipped ? new GZIPInputStream(file, CHUNK) : file, file::count, size), CHUNK);
        } catch (IOException damaged) {
            file.close();
            throw damaged;
        }
    }

    private TraceDescription readBytes(TextFile.Bytes bytes) throws IOException {
        int magic = magicOf(bytes);
        String refusal = NOT_READ.get(magic >>> 16 == GZIP ? ZIP : magic);
        if (refusal != null) {
            throw new InputException(ReadOptions.TRACE, refusal);
        }
        if (!Capture.startsWith(magic)) {
            TraceDescription found = Table.read(TextFile.rows(bytes, options), options, sink);
            return options.has(ReadOptions.SHEET)
                    ? found.withWarning("The file is no workbook, so sheet was not used.")
                    : found;
        }
        unpacking.allowed = Unpacking.ALWAYS_ALLOWED_OF_A_CAPTURE;
        try (InputStream in = bytes.open()) {
            return Capture.read(magic, in, options, sink);
        }
    }

    private TraceDescription readZip() throws IOException {
        // Names matter only in a workbook, where they are ASCII, and this encoding accepts any bytes.
        try (ZipFile zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
            List<? extends ZipEntry> files = zip.stream()
                    .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("__MACOSX/"))
                    .toList();
            if (zip.getEntry("[Content_Types].xml") != null) {
                return readWorkbook(zip, files);
            }
            if (files.size() != 1) {
                throw new InputException(
                        ReadOptions.TRACE,
                        zip.getEntry("content.xml") != null
                                ? "is an OpenDocument file; save it as xlsx or CSV"
                                : "is a zip archive of " + files.size() + " files; unpack it, and give one of them");
            }
            long size = Files.size(path);
            TextFile.Bytes only =
                    () -> new BufferedInputStream(unpacking.watch(verified(zip, files.get(0)), () -> size, 0), CHUNK);
            return readBytes(only);
        }
    }

    private TraceDescription readWorkbook(ZipFile zip, List<? extends ZipEntry> parts) throws IOException {
        long size = Files.size(path);
        long unpacked = 0;
        for (ZipEntry part : parts) {
            unpacked += Math.min(LARGEST_WORKBOOK + 1, Math.max(0, part.getSize()));
        }
        if (unpacked > LARGEST_WORKBOOK) {
            throw new InputException(
                    ReadOptions.TRACE, "is a workbook that unpacks to over 1,000 MB; save the sheet as CSV");
        }
        unpacking.check(unpacked, size);
        WorkbookCheck check = new WorkbookCheck();
        for (ZipEntry part : parts) {
            try (InputStream in = unpacking.watch(verified(zip, part), () -> size, 0)) {
                String name = part.getName().toLowerCase(Locale.ROOT);
                if ((name.endsWith(".xml") || name.endsWith(".rels")) && part.getSize() > 0) {
                    check.check(in);
                }
                in.transferTo(OutputStream.nullOutputStream());
            }
        }
        try (Workbook book = new Workbook(path, check.finish())) {
            return Table.read(book.sheet(options), options, sink);
        }
    }

    /** Opens an entry so that it fails if it is longer than the archive declares, or has another checksum. */
    private static InputStream verified(ZipFile zip, ZipEntry entry) throws IOException {
        Counted counted = new Counted(zip.getInputStream(entry));
        return new CheckedInputStream(counted, new CRC32()) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int read = super.read(bytes, offset, length);
                if (counted.count() > entry.getSize()
                        || (read < 0 && getChecksum().getValue() != entry.getCrc())) {
                    throw new ZipException("the entry is not what the archive declares");
                }
                return read;
            }
        };
    }

    /** Counts the bytes that are read. */
    private static final class Counted extends FilterInputStream {
        private long count;

        Counted(InputStream in) {
            super(in);
        }

        long count() {
            return count;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int read = in.read(bytes, offset, length);
            count += Math.max(0, read);
            return read;
        }
    }
}
