package dev.weir.traces.read.file;

import dev.weir.api.Numbers;
import dev.weir.api.Parameter;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A file read with options such as {@code sizeColumn=2}, and its arrivals as {@code nanos:size:class}. */
public record Reading(Trace trace, List<String> arrivals) {
    public static Reading of(Path folder, byte[] bytes, String... assignments) throws IOException {
        Path file = Files.write(folder.resolve("upload"), bytes);
        ReadOptions options = options(assignments);
        return of(new Trace(
                (sink, progress) -> FileBytes.read(file, options, sink, progress),
                options,
                Trace.MOST_KEPT,
                done -> {}));
    }

    static Reading of(Trace trace) {
        List<String> arrivals = new ArrayList<>();
        trace.forEach((nanos, size, type) -> arrivals.add(nanos + ":" + Numbers.exact(size) + ":" + type), done -> {});
        return new Reading(trace, arrivals);
    }

    @SuppressWarnings("unchecked")
    static ReadOptions options(String... assignments) {
        Map<Parameter<String>, String> given = new HashMap<>();
        for (Parameter<?> option : ReadOptions.parameters()) {
            Arrays.stream(assignments)
                    .filter(text -> text.startsWith(option.name() + "="))
                    .forEach(text -> given.put((Parameter<String>) option, text.substring(text.indexOf('=') + 1)));
        }
        return new ReadOptions(given, ReadOptions.Purpose.PLAIN);
    }

    public String warnings() {
        return String.join(" ", trace.description().warnings());
    }
}
