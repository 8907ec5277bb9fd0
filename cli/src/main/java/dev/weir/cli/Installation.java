package dev.weir.cli;

import dev.weir.engine.PluginFolders;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Where Weir is installed, and the plugins that it has unless a command names other folders. */
final class Installation {
    private Installation() {}

    static Path home() {
        return Path.of(System.getProperty("weir.home", "."));
    }

    static List<Path> pluginFolders() {
        List<Path> folders = new ArrayList<>(List.of(home().resolve("plugins")));
        // An empty path would be the working folder, whose jars nobody asked for.
        Optional.ofNullable(System.getenv("WEIR_PLUGINS"))
                .filter(folder -> !folder.isBlank())
                .map(Path::of)
                .ifPresent(folders::add);
        return folders;
    }

    static PluginFolders plugins() {
        return LoadedOnce.PLUGINS;
    }

    /** Loads the plugins on another core while the command line is read, which takes about as long. */
    static void startLoading(List<String> arguments) {
        boolean namesFolders = arguments.stream()
                .map(argument -> argument.toLowerCase(Locale.ROOT))
                .anyMatch(argument -> argument.startsWith("--plugins") || argument.startsWith("--no-built-in"));
        if (!namesFolders) {
            Thread loading = new Thread(Installation::plugins, "weir-load-early");
            loading.setDaemon(true);
            loading.start();
        }
    }

    /** Java initialises this class once, and a second thread that needs it waits for the first. */
    private static final class LoadedOnce {
        static final PluginFolders PLUGINS = new PluginFolders(pluginFolders());
    }
}
