package dev.weir.engine.internal.plugin;

import static java.util.Objects.requireNonNull;

import dev.weir.api.Choice;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.ChoiceKind;
import dev.weir.api.ModelInfo;
import dev.weir.api.QueueModel;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** The models and choices that one class loader supplies. */
public record Providers(String jar, List<Model> models, List<Option> choices) {
    /** A model with its description. */
    public record Model(QueueModel plugin, ModelInfo info) {
        public String name() {
            return "model " + info.id();
        }
    }

    /** A distribution, pattern, scheme or control with its description. */
    public record Option(ChoiceKind kind, Choice<?> plugin, ChoiceInfo info) {
        public String name() {
            return kind.label() + " " + info.id();
        }
    }

    /** Instantiates and describes every provider. Anything at all may be thrown. */
    public static Providers discover(ClassLoader loader, String jar) {
        List<Model> models = new ArrayList<>();
        for (QueueModel model : ServiceLoader.load(QueueModel.class, loader)) {
            models.add(new Model(model, requireNonNull(model.info(), "info() returned null")));
        }
        List<Option> choices = new ArrayList<>();
        for (ChoiceKind kind : ChoiceKind.values()) {
            for (Choice<?> choice : ServiceLoader.load(kind.service(), loader)) {
                choices.add(new Option(kind, choice, requireNonNull(choice.info(), "info() returned null")));
            }
        }
        return new Providers(jar, models, choices);
    }

    public List<String> names() {
        return Stream.concat(models.stream().map(Model::name), choices.stream().map(Option::name))
                .toList();
    }
}
