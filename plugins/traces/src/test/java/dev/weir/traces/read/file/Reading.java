package dev.weir.traces.read.file;

import dev.weir.api.Numbers;
import dev.weir.api.Parameter;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.ReadOptions.Purpose;
import dev.weir.traces.read.Trace;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A file read with options such as {@code sizeColumn=2}, and its arrivals as {@code nanos:size:class}. The name of a
 * {@link Purpose} may stand among the options.
 */
public record Reading(Trace trace, List<String> arrivals) {
    public static Reading of(Path folder, byte[] bytes, String... assignments) throws IOException {
        return of(trace(Files.write(folder.resolve("upload"), bytes), assignments));
    }

    /** Reads a text in which a tilde stands for a line end. */
    public static Reading of(Path folder, String text, String... assignments) throws IOException {
        return of(folder, text.replace('~', '\n').getBytes(StandardCharsets.UTF_8), assignments);
    }

    static Trace trace(Path file, String... assignments) {
        ReadOptions options = options(assignments);
        return new Trace(
                (sink, progress) -> FileFormats.read(file, options, sink, progress),
                options,
                Trace.MOST_KEPT,
                done -> {});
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
        Purpose purpose = Arrays.stream(Purpose.values())
                .filter(named -> List.of(assignments).contains(named.name()))
                .findAny()
                .orElse(Purpose.PLAIN);
        return new ReadOptions(given, purpose);
    }

    /** Returns each arrival as {@code seconds:size}, with spaces between them. */
    public String brief() {
        List<String> all = new ArrayList<>();
        trace.forEach(
                (nanos, size, type) -> all.add(Numbers.exact((double) nanos / 1e9) + ":" + Numbers.exact(size)),
                done -> {});
        return String.join(" ", all);
    }

    /** Returns each arrival as {@code flow:ecn:duration}. */
    public List<String> details() {
        List<String> all = new ArrayList<>();
        trace.forEachInDetail(
                (nanos, size, type, flow, ecn, duration) -> all.add(flow + ":" + ecn + ":" + duration), done -> {});
        return all;
    }

    public String warnings() {
        return String.join(" ", trace.description().warnings());
    }

    public String notes() {
        return String.join(" ", trace.description().notes());
    }
}
