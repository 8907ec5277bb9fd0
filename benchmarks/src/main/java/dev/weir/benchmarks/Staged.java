package dev.weir.benchmarks;

import dev.weir.api.Study;
import dev.weir.dashboard.Dashboard;
import dev.weir.engine.Catalog;
import dev.weir.engine.Engine;
import dev.weir.engine.PluginFolders;
import java.nio.file.Path;
import java.util.List;

/** The product as the build stages it. The benchmarks run from the project's root. */
final class Staged {
    static final Path HOME = Path.of("target", "weir");
    static final Engine ENGINE = new Engine(Catalog.ofFolders(HOME.resolve("plugins")));

    private Staged() {}

    static Dashboard serve() {
        return Dashboard.builder(new PluginFolders(List.of(HOME.resolve("plugins"))))
                .start();
    }

    /** Starts a study from text such as {@code "capacity=20 service=exp(mean=1)"}. */
    static Study.Builder study(String model, String assignments) {
        Study.Builder study = Study.of(model);
        for (String word : assignments.split(" ", -1)) {
            study.set(word.substring(0, word.indexOf('=')), word.substring(word.indexOf('=') + 1));
        }
        return study;
    }
}
