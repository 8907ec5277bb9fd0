package dev.weir.engine;

import dev.weir.api.DataFile;
import dev.weir.api.InputException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;

/** Decides which file a study's text stands for, and so which files a study may read at all. */
@FunctionalInterface
public interface FileSource extends Serializable {
    /**
     * Finds a file.
     *
     * @throws InputException against {@code field}, if there is no such file or it may not be read
     */
    DataFile find(String field, String text);

    /** Returns the source that reads any local path, taking a relative one from this folder. */
    static FileSource local(Path folder) {
        // Absolute, since a cluster's workers start in other folders.
        String base = folder.toAbsolutePath().toString();
        return (field, text) -> {
            try {
                Path path = Path.of(base).resolve(text);
                if (Files.isRegularFile(path) && Files.isReadable(path)) {
                    return new DataFile(path.getFileName().toString(), Optional.of(path));
                }
                throw new InputException(
                        field,
                        "there is no readable file at " + path.toAbsolutePath().normalize());
            } catch (InvalidPathException bad) {
                throw new InputException(field, "is not a usable path: " + bad.getReason());
            }
        };
    }
}
