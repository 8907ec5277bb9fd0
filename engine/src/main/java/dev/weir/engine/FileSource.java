package dev.weir.engine;

import dev.weir.api.DataFile;
import dev.weir.api.InputException;
import dev.weir.engine.internal.input.LocalFiles;
import java.io.Serializable;
import java.nio.file.Path;

/** Decides which file a study's text stands for, and so which files a study may read at all. */
@FunctionalInterface
public interface FileSource extends Serializable {
    /**
     * Finds a file.
     *
     * @throws InputException against {@code field}, if there is no such file or it may not be read
     */
    DataFile find(String field, String text);

    /**
     * Returns the source that reads any local path, taking a relative one from this folder. A file that was uploaded to the
     * dashboard is looked for in this folder, under the name that it had.
     */
    static FileSource local(Path folder) {
        return new LocalFiles(folder);
    }
}
