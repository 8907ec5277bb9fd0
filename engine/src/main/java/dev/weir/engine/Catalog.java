package dev.weir.engine;

import dev.weir.api.Choice;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.ChoiceKind;
import dev.weir.api.ModelInfo;
import dev.weir.api.Parameter;
import dev.weir.api.QueueModel;
import dev.weir.engine.internal.input.Binder;
import dev.weir.engine.internal.input.Level;
import dev.weir.engine.internal.input.Names;
import dev.weir.engine.internal.plugin.Providers;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The models and choices that are loaded at one moment. It never changes, so a study in flight keeps its plugins. */
public final class Catalog {
    private final List<Loaded<QueueModel, ModelInfo>> models;
    private final Map<ChoiceKind, List<Loaded<Choice<?>, ChoiceInfo>>> choices = new EnumMap<>(ChoiceKind.class);
    private final List<PluginReport> reports;

    Catalog(List<Providers> accepted, List<PluginReport> reports) {
        this.reports = List.copyOf(reports);
        models = accepted.stream()
                .flatMap(providers -> providers.models().stream()
                        .map(model -> new Loaded<>(model.plugin(), model.info(), model.name(), providers.jar())))
                .sorted(Comparator.comparing(Loaded::name))
                .toList();
        for (ChoiceKind kind : ChoiceKind.values()) {
            choices.put(
                    kind,
                    accepted.stream()
                            .flatMap(providers -> providers.choices().stream()
                                    .filter(choice -> choice.kind() == kind)
                                    .map(choice -> new Loaded<Choice<?>, ChoiceInfo>(
                                            choice::plugin, choice::info, choice.name(), providers.jar())))
                            .toList());
        }
    }

    /** Loads the jars in these folders once. {@link PluginFolders} follows later changes too. */
    public static Catalog ofFolders(Path... folders) {
        return new PluginFolders(List.of(folders)).catalog();
    }

    /** Takes the plugins that a class loader sees, as when they are dependencies of your own program or its tests. */
    public static Catalog ofClassPath(ClassLoader loader) {
        return new Catalog(List.of(Providers.discover(loader, "class path")), List.of());
    }

    /** Returns the models in order of id. */
    public List<Loaded<QueueModel, ModelInfo>> models() {
        return models;
    }

    /**
     * Returns a model by its id as a user typed it.
     *
     * @throws InputException if there is none, with a suggestion
     */
    public Loaded<QueueModel, ModelInfo> model(String id) {
        // By name, since asking for a description would load every model.
        return Names.pick("model", "model", id, models, model -> model.name().substring("model ".length()));
    }

    /** Returns the choices of one kind. */
    public List<Loaded<Choice<?>, ChoiceInfo>> choices(ChoiceKind kind) {
        return choices.getOrDefault(kind, List.of());
    }

    /** Returns what became of each jar. */
    public List<PluginReport> reports() {
        return reports;
    }

    /**
     * Reads and checks one value outside a study, such as a distribution for use in your own code.
     *
     * @throws InputException if the parameter does not accept the text
     */
    public <T> T parse(Parameter<T> parameter, String text) {
        return Binder.bind(
                        new Level(this, List.of(parameter), Map.of(parameter.name(), text)),
                        FileSource.local(Path.of("")))
                .get(parameter);
    }
}
