package dev.weir.cli;

import static java.util.stream.Collectors.joining;

import dev.weir.api.ChoiceKind;
import dev.weir.api.CongestionControl;
import dev.weir.api.DiscardScheme;
import dev.weir.api.InputException;
import dev.weir.api.QueueModel;
import java.util.List;

/**
 * A kind of plugin that {@code new-plugin} can write.
 *
 * @param word what the user types, and the name of its templates
 * @param label what the catalog calls it
 * @param service the interface under which it is registered
 * @param classSuffix keeps the name of the new class clear of those that it imports
 */
record PluginKind(String word, String label, Class<?> service, String classSuffix) {
    private static final List<PluginKind> ALL = List.of(
            new PluginKind("model", "model", QueueModel.class, "Queue"),
            new PluginKind("scheme", ChoiceKind.SCHEME.label(), DiscardScheme.class, "Policy"),
            new PluginKind("stateful-scheme", ChoiceKind.SCHEME.label(), DiscardScheme.class, "Policy"),
            new PluginKind("control", ChoiceKind.CONTROL.label(), CongestionControl.class, "Sender"));

    static PluginKind named(String word) {
        return ALL.stream()
                .filter(kind -> kind.word.equals(word))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        "kind",
                        "must be one of " + ALL.stream().map(PluginKind::word).collect(joining(", ")) + ", not '" + word
                                + "'"));
    }
}
