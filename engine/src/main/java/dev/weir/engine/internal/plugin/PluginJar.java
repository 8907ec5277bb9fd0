package dev.weir.engine.internal.plugin;

import static java.util.Objects.requireNonNull;

import dev.weir.api.ChoiceKind;
import dev.weir.api.DiscardScheme;
import dev.weir.api.QueueModel;
import dev.weir.engine.PluginException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipFile;

/** One jar, loaded or rejected. Nothing that a jar does while it loads escapes from here. */
public record PluginJar(Providers providers, Optional<String> rejection) {
    private static final String API_VERSION = "1";
    private static final String LIST_OF_MODELS = "META-INF/weir/models";
    private static final int MOST_BYTES = 256 << 20;
    private static final int SECONDS_TO_LOAD = 10;

    public static PluginJar load(Path path, ClassLoader shared) {
        // On a thread of its own, so that a constructor that never returns costs a timeout and not the host.
        FutureTask<PluginJar> loading = new FutureTask<>(() -> read(path, shared));
        Thread thread = Threads.start("weir-load", loading);
        try {
            return loading.get(SECONDS_TO_LOAD, TimeUnit.SECONDS);
        } catch (ExecutionException failed) {
            return rejected(explain(requireNonNull(failed.getCause())));
        } catch (TimeoutException stuck) {
            Threads.stop(thread);
            return rejected("it did not finish loading in " + SECONDS_TO_LOAD + " seconds");
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted while loading " + path.getFileName());
        }
    }

    private static PluginJar read(Path path, ClassLoader shared) throws IOException {
        String name = path.getFileName().toString();
        Providers providers;
        try (JarFile jar = open(path)) {
            Manifest manifest = jar.getManifest();
            String version =
                    manifest == null ? null : manifest.getMainAttributes().getValue("Weir-Api-Version");
            if (version != null && !version.strip().equals(API_VERSION)) {
                return rejected("it was built for plugin API version " + version + ", and this Weir has version "
                        + API_VERSION);
            }
            List<String> listed = listedModels(jar);
            if (listed.isEmpty() || hasChoices(jar)) {
                ClassLoader loader = unpack(path, shared);
                Thread.currentThread().setContextClassLoader(loader);
                providers = Providers.discover(loader, name);
            } else {
                providers = Providers.deferring(() -> unpack(path, shared), name, listed);
            }
        }
        return providers.names().isEmpty()
                ? rejected("it has no provider: name your class in META-INF/services/" + QueueModel.class.getName()
                        + " or " + DiscardScheme.class.getName())
                : new PluginJar(providers, Optional.empty());
    }

    private static JarFile open(Path path) throws IOException {
        return new JarFile(path.toFile(), false, ZipFile.OPEN_READ, Runtime.version());
    }

    private static List<String> listedModels(JarFile jar) throws IOException {
        JarEntry list = jar.getJarEntry(LIST_OF_MODELS);
        if (list == null) {
            return List.of();
        }
        try (InputStream content = jar.getInputStream(list)) {
            return new String(content.readNBytes(MOST_BYTES), StandardCharsets.UTF_8)
                    .lines()
                    .map(String::strip)
                    .filter(id -> !id.isEmpty())
                    .toList();
        }
    }

    private static boolean hasChoices(JarFile jar) {
        return Arrays.stream(ChoiceKind.values())
                .anyMatch(kind ->
                        jar.getEntry("META-INF/services/" + kind.service().getName()) != null);
    }

    /** Reads the whole jar into a class loader. */
    private static ClassLoader unpack(Path path, ClassLoader shared) throws IOException {
        Map<String, byte[]> entries = new HashMap<>();
        try (JarFile jar = open(path)) {
            int room = MOST_BYTES;
            for (JarEntry entry : jar.versionedStream().toList()) {
                try (InputStream content = jar.getInputStream(entry)) {
                    byte[] bytes = content.readNBytes(room + 1);
                    room -= bytes.length;
                    entries.put(entry.getName(), bytes);
                }
                if (room < 0) {
                    throw new PluginException(
                            "it unpacks to more than " + (MOST_BYTES >> 20) + " MB; put large libraries in lib/", null);
                }
            }
        }
        return new PluginClassLoader(path.getFileName().toString(), entries, shared);
    }

    private static PluginJar rejected(String reason) {
        return new PluginJar(new Providers("", List.of(), List.of()), Optional.of(reason));
    }

    static String explain(Throwable thrown) {
        if (thrown instanceof PluginException explained) {
            return String.valueOf(explained.getMessage());
        }
        if (thrown instanceof IOException) {
            return "it is not a readable jar; it may be corrupt or still being copied (" + thrown.getMessage() + ")";
        }
        Throwable root = thrown;
        for (int depth = 0; depth < 20 && root.getCause() != null; depth++) {
            root = root.getCause();
        }
        if (root instanceof UnsupportedClassVersionError) {
            return "its bytecode is for a newer Java than this one, version "
                    + Runtime.version().feature() + "; compile it with --release 17";
        }
        if (root instanceof ClassNotFoundException || root instanceof NoClassDefFoundError) {
            return "the class " + root.getMessage() + " is missing; bundle it in the jar or put its library in lib/";
        }
        if (root instanceof ServiceConfigurationError) {
            return "a class that it names under META-INF/services is missing or unfit: " + root.getMessage();
        }
        if (root instanceof IncompatibleClassChangeError) {
            return "it was built against another version of Weir or of a shared library: " + root;
        }
        return "it failed while starting: " + root
                + (thrown instanceof ServiceConfigurationError ? " (" + thrown.getMessage() + ")" : "");
    }
}
