package dev.weir.cli;

import dev.weir.api.InputException;
import dev.weir.engine.Format;
import dev.weir.engine.PluginFolders;
import dev.weir.engine.PluginReport;
import dev.weir.engine.internal.format.AlignedTable;
import dev.weir.engine.internal.format.CsvRows;
import dev.weir.engine.internal.format.JsonTrees;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command that loads plugins and prints in a chosen format. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class PluginCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(
            names = "--format",
            paramLabel = "summary|table|json|csv",
            description = "How to print. Default: summary at a terminal, and otherwise table.",
            order = 50)
    private @Nullable String format;

    @Option(
            names = "--plugins",
            paramLabel = "DIR",
            description = "Also load the jars in this folder. May be repeated.",
            order = 51)
    private List<Path> extraFolders = new ArrayList<>();

    @Option(names = "--no-built-in", description = "Load only the folders given with --plugins.", order = 52)
    private boolean withoutBuiltIn;

    Format format() {
        // Scripts read the table, and Java itself cannot tell whether standard output alone is a terminal.
        return format != null
                ? Format.named(format)
                : Boolean.getBoolean("weir.terminalOut") ? Format.SUMMARY : Format.TABLE;
    }

    /** Says whether a person is to read the output. */
    boolean isForPeople() {
        return format() == Format.TABLE || format() == Format.SUMMARY;
    }

    PrintWriter out() {
        return spec.commandLine().getOut();
    }

    PrintWriter err() {
        return spec.commandLine().getErr();
    }

    PluginFolders folders() {
        for (Path folder : extraFolders) {
            if (!Files.isDirectory(folder)) {
                throw new InputException(
                        "--plugins", "there is no folder " + folder + "; name the folder that holds the jars");
            }
        }
        if (!withoutBuiltIn && extraFolders.isEmpty()) {
            return Installation.plugins();
        }
        List<Path> folders = new ArrayList<>(withoutBuiltIn ? List.of() : Installation.pluginFolders());
        folders.addAll(extraFolders);
        return new PluginFolders(folders);
    }

    /** Loads the plugins, and says which jars were rejected, since a missing model is otherwise a riddle. */
    PluginFolders foldersWithWarnings() {
        PluginFolders folders = folders();
        for (PluginReport report : folders.catalog().reports()) {
            report.rejection()
                    .ifPresent(reason -> err().println(
                                    AlignedTable.printable("warning: " + report.jar() + " was rejected: " + reason)));
        }
        return folders;
    }

    /** Prints a listing: as JSON from its tree, and otherwise from its rows. */
    void list(Object tree, List<List<String>> rows) {
        switch (format()) {
            case JSON -> JsonTrees.write(tree, out(), true);
            case CSV -> rows.forEach(new CsvRows(out())::row);
            case TABLE, SUMMARY -> {
                AlignedTable table = new AlignedTable();
                rows.forEach(table::row);
                table.print(out());
            }
        }
    }
}
