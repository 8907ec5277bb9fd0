package dev.weir.engine.internal.input;

import dev.weir.api.DataFile;
import dev.weir.api.InputException;
import dev.weir.engine.FileSource;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds a study's files on this machine. */
public final class LocalFiles implements FileSource {
    private static final long serialVersionUID = 1;

    /** How the dashboard names a file: the start of its SHA-256, then the name that it had. */
    private static final Pattern UPLOAD = Pattern.compile("upload:([0-9a-f]{24})(?:/([^/\\\\]*))?");

    private final String folder;
    private final Set<String> checkedUploads = ConcurrentHashMap.newKeySet();

    public LocalFiles(Path folder) {
        // Absolute, since a cluster's workers start in other folders.
        this.folder = folder.toAbsolutePath().toString();
    }

    @Override
    public DataFile find(String field, String text) {
        Matcher upload = UPLOAD.matcher(text);
        try {
            Path path = Path.of(folder).resolve(upload.matches() ? Objects.toString(upload.group(2), "upload") : text);
            String where = path.normalize().toString();
            if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
                throw new InputException(
                        field,
                        upload.matches()
                                ? "needs the file that was uploaded to the dashboard; put it at " + where
                                        + ", or give its path as " + field + "=PATH"
                                : "there is no readable file at " + where);
            }
            if (upload.matches() && !checkedUploads.contains(text)) {
                if (!sha256(path).startsWith(upload.group(1))) {
                    throw new InputException(
                            field,
                            where
                                    + " is not the file that was uploaded to the dashboard under that name; to use it anyway, give "
                                    + field + "=PATH");
                }
                checkedUploads.add(text);
            }
            return new DataFile(path.getFileName().toString(), Optional.of(path));
        } catch (InvalidPathException bad) {
            throw new InputException(field, "is not a usable path: " + bad.getReason());
        } catch (IOException unreadable) {
            throw new InputException(field, "could not be read: " + unreadable.getMessage());
        }
    }

    private static String sha256(Path path) throws IOException {
        try (DigestInputStream in =
                new DigestInputStream(Files.newInputStream(path), MessageDigest.getInstance("SHA-256"))) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        } catch (NoSuchAlgorithmException everyJavaHasIt) {
            throw new IllegalStateException(everyJavaHasIt);
        }
    }
}
