package dev.weir.cli;

import dev.weir.api.InputException;
import dev.weir.engine.PluginFolders;
import dev.weir.engine.PluginReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Write a small Maven project for a model, a scheme or a congestion control of your own.")
final class NewPluginCommand extends PluginCommand {
    private static final Pattern ID = Pattern.compile("[a-z][a-z0-9]*+(-[a-z0-9]++){0,8}");

    @Parameters(
            index = "0",
            paramLabel = "model|scheme|stateful-scheme|control",
            description =
                    "A scheme is a plain rule, which Weir can solve exactly. A stateful one has a memory and a clock.")
    private String kind = "";

    @Parameters(index = "1", paramLabel = "NAME", description = "Its id, such as my-scheme.")
    private String name = "";

    @Option(names = "--dir", paramLabel = "DIR", description = "Where to write it. Default: a new folder NAME.")
    private @Nullable Path directory;

    @Override
    public Integer call() throws IOException {
        PluginKind pluginKind = PluginKind.named(kind);
        if (!ID.matcher(name).matches()) {
            throw new InputException(
                    "NAME", "must be lower-case words joined by hyphens, such as my-" + kind + ", not '" + name + "'");
        }
        PluginFolders folders = folders();
        String provided = pluginKind.label() + " " + name;
        for (PluginReport report : folders.catalog().reports()) {
            if (report.provides().contains(provided) || report.jar().equals(name + ".jar")) {
                throw new InputException("NAME", name + " is taken by " + report.jar() + "; choose another");
            }
        }
        Path project = directory != null ? directory : Path.of(name);
        String[] present = project.toFile().list();
        if (Files.exists(project) && (present == null || present.length > 0)) {
            throw new InputException("--dir", project + " exists already; name a new or empty folder");
        }
        new PluginProject(pluginKind, name, Installation.home()).writeTo(project);
        List<Path> loadedFrom = folders.folders().isEmpty() ? Installation.pluginFolders() : folders.folders();
        out().println("Wrote " + project + ". To build it and load it:");
        out().println("  mvn -q -f " + quoted(project) + " package");
        out().println("  cp " + quoted(project.resolve("target").resolve(name + ".jar")) + " "
                + quoted(loadedFrom.get(loadedFrom.size() - 1)));
        return 0;
    }

    private static String quoted(Path path) {
        return path.toString().matches("[\\w./-]+")
                ? path.toString()
                : "'" + path.toString().replace("'", "'\\''") + "'";
    }
}
