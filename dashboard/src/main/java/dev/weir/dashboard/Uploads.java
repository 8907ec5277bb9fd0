package dev.weir.dashboard;

import dev.weir.api.DataFile;
import dev.weir.api.InputException;
import dev.weir.engine.internal.format.JsonTrees;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The only files that a study sent over HTTP can read. Each is known by a hash of its content, so a saved study or a
 * share link works again once the same file is uploaded again.
 */
final class Uploads {
    private static final long MOST_BYTES = 512L << 20;
    private static final long MOST_BYTES_IN_ALL = 2048L << 20;
    private static final int MOST_FILES = 200;
    private static final int LONGEST_NAME = 200;
    private static final Duration KEPT_UNUSED = Duration.ofHours(2);
    private static final Pattern REFERENCE = Pattern.compile("upload:([0-9a-f]{24})(?:/(.*))?");

    /** Least recently used first. */
    private final Map<String, Stored> files = new LinkedHashMap<>();

    private final Semaphore arriving = new Semaphore(4);

    private record Stored(Path path, long size, long usedAt) {}

    Map<String, Object> add(String name, long declaredSize, InputStream content) throws IOException {
        if (declaredSize > MOST_BYTES) {
            throw tooLarge("");
        }
        if (!arriving.tryAcquire()) {
            throw new Refusal(429, "file", "too many uploads are arriving at once; try again shortly");
        }
        try {
            return store(name, content);
        } finally {
            arriving.release();
        }
    }

    private Map<String, Object> store(String name, InputStream content) throws IOException {
        Path path = Files.createTempFile("weir-upload-", "");
        boolean kept = false;
        try {
            String id = receive(content, path);
            checkUnpackedSize(path);
            long size = Files.size(path);
            kept = keep(id, new Stored(path, size, System.nanoTime()));
            return JsonTrees.object("id", id, "size", size, "file", "upload:" + id + "/" + shownName(name));
        } finally {
            if (!kept) {
                Files.deleteIfExists(path);
            }
        }
    }

    /** Returns a file's name without its folders, fit to be shown on one line. */
    private static String shownName(String name) {
        String shown = name.replaceFirst("(?s).*[/\\\\]", "").replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?");
        return shown.substring(0, Math.min(LONGEST_NAME, shown.length()));
    }

    /** Writes the content to a file, and returns its id. */
    private static String receive(InputStream content, Path path) throws IOException {
        try (DigestOutputStream out =
                new DigestOutputStream(Files.newOutputStream(path), MessageDigest.getInstance("SHA-256"))) {
            copyWithinLimit(content, out, "");
            return HexFormat.of().formatHex(out.getMessageDigest().digest(), 0, 12);
        } catch (NoSuchAlgorithmException everyJavaHasIt) {
            throw new IllegalStateException(everyJavaHasIt);
        }
    }

    private static void checkUnpackedSize(Path path) {
        try (InputStream packed = Files.newInputStream(path);
                InputStream unpacked = new GZIPInputStream(packed, 1 << 16)) {
            if (Arrays.equals(unpacked.readNBytes(2), new byte[] {0x1f, (byte) 0x8b})) {
                throw new InputException("file", "is gzipped twice; unpack it once first");
            }
            copyWithinLimit(unpacked, OutputStream.nullOutputStream(), " after decompression");
        } catch (IOException notGzipOrCutOff) {
            // Either is within the limit, and whichever model reads the file says what is wrong with it.
        }
    }

    private static void copyWithinLimit(InputStream in, OutputStream out, String when) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long total = 0;
        for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
            total += read;
            if (total > MOST_BYTES) {
                throw tooLarge(when);
            }
            out.write(buffer, 0, read);
        }
    }

    private static Refusal tooLarge(String when) {
        return new Refusal(
                413,
                "file",
                "may be " + (MOST_BYTES >> 20) + " MB at most" + when + "; the command line reads larger ones");
    }

    /** Returns false if the same content is here already. */
    private synchronized boolean keep(String id, Stored file) {
        boolean known = touch(id) != null;
        files.putIfAbsent(id, file);
        while (files.size() > MOST_FILES
                || files.values().stream().mapToLong(Stored::size).sum() > MOST_BYTES_IN_ALL) {
            delete(files.keySet().iterator().next());
        }
        return !known;
    }

    synchronized DataFile find(String field, String text) {
        Matcher reference = REFERENCE.matcher(text);
        if (!reference.matches()) {
            throw new InputException(
                    field, "must be an uploaded file or an example; a study sent to the server cannot name a path");
        }
        String name = Objects.toString(reference.group(2), "upload");
        Stored file = touch(reference.group(1));
        if (file == null) {
            throw new InputException(field, "the file '" + name + "' is not on this server; upload it again");
        }
        return new DataFile(name, Optional.of(file.path));
    }

    private @Nullable Stored touch(String id) {
        Stored file = files.remove(id);
        if (file != null) {
            files.put(id, new Stored(file.path, file.size, System.nanoTime()));
        }
        return file;
    }

    synchronized void delete(String id) {
        Stored file = files.remove(id);
        if (file == null) {
            throw new Refusal(404, "file", "is not on this server");
        }
        // Windows refuses while a study still reads it.
        if (!file.path.toFile().delete()) {
            file.path.toFile().deleteOnExit();
        }
    }

    synchronized void expire() {
        Map.copyOf(files).forEach((id, file) -> {
            if (System.nanoTime() - file.usedAt > KEPT_UNUSED.toNanos()) {
                delete(id);
            }
        });
    }

    synchronized void deleteAll() {
        List.copyOf(files.keySet()).forEach(this::delete);
    }
}
