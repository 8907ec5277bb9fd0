package dev.weir.spark;

import dev.weir.engine.Catalog;
import dev.weir.engine.PluginFolders;
import dev.weir.engine.PluginReport;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.SparkEnv;
import org.apache.spark.util.Utils;
import org.jspecify.annotations.Nullable;

/** The plugin jars and their libraries, on their way to the executors. Each executor unpacks and loads them once. */
final class ShippedPlugins implements Serializable {
    private static final long serialVersionUID = 1;

    private final Map<String, byte[]> files = new HashMap<>();
    private transient @Nullable Catalog catalog;

    private ShippedPlugins() {}

    static ShippedPlugins of(PluginFolders folders) {
        ShippedPlugins shipped = new ShippedPlugins();
        for (Path library : folders.libraries()) {
            shipped.files.putIfAbsent("lib/" + library.getFileName(), read(library));
        }
        for (PluginReport report : folders.catalog().reports()) {
            if (report.rejection().isEmpty()) {
                shipped.files.put(report.jar(), read(report.path()));
            }
        }
        return shipped;
    }

    private static byte[] read(Path jar) {
        try {
            return Files.readAllBytes(jar);
        } catch (IOException unreadable) {
            throw new IllegalStateException("cannot read " + jar + " to send it to Spark: " + unreadable, unreadable);
        }
    }

    synchronized Catalog catalog() {
        if (catalog == null) {
            try {
                // Not in the executor's work folder, which is kept for its logs. Spark deletes its scratch space
                // when the executor ends, and the worker does so if the executor is killed.
                Path folder = Utils.createTempDir(
                                Utils.getLocalDir(SparkEnv.get().conf()), "weir-plugins")
                        .toPath();
                Files.createDirectory(folder.resolve("lib"));
                for (Map.Entry<String, byte[]> file : files.entrySet()) {
                    Files.write(folder.resolve(file.getKey()), file.getValue());
                }
                catalog = Catalog.ofFolders(folder);
            } catch (IOException unwritable) {
                throw new UncheckedIOException(unwritable);
            }
        }
        return catalog;
    }
}
