package dev.weir.cli;

import dev.weir.engine.PluginFolders;
import dev.weir.engine.PluginReport;
import dev.weir.engine.internal.format.AlignedTable;
import dev.weir.engine.internal.format.CatalogTrees;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;

@Command(description = "List each plugin jar with what it provides, or why it was rejected.")
final class PluginsCommand extends PluginCommand {
    @Override
    public Integer call() {
        PluginFolders folders = folders();
        List<List<String>> rows = new ArrayList<>(List.of(List.of("jar", "state", "details")));
        for (PluginReport report : folders.catalog().reports()) {
            String state = report.rejection().isPresent() ? "rejected" : "loaded";
            rows.add(List.of(report.jar(), state, report.rejection().orElse(String.join(", ", report.provides()))));
        }
        list(CatalogTrees.plugins(folders.catalog()), rows);
        if (isForPeople()) {
            out().println();
            folders.folders().forEach(folder -> out().println(AlignedTable.printable("Folder: " + folder)));
        }
        return 0;
    }
}
