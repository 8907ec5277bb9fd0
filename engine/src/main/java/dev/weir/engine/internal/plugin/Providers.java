package dev.weir.engine.internal.plugin;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.weir.api.Choice;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.ChoiceKind;
import dev.weir.api.ModelInfo;
import dev.weir.api.QueueModel;
import dev.weir.engine.PluginException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The models and choices that one class loader supplies. */
public record Providers(String jar, List<Model> models, List<Option> choices) {
    /** A model with its description, which may not have been made yet. */
    public record Model(String id, Supplier<QueueModel> plugin, Supplier<ModelInfo> info) {
        public static Model of(QueueModel plugin) {
            ModelInfo info = requireNonNull(plugin.info(), "info() returned null");
            return new Model(info.id(), () -> plugin, () -> info);
        }

        public String name() {
            return "model " + id;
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
        return new Providers(jar, models(loader), choices(loader));
    }

    /** Takes a jar's word for which models it has, and unpacks it when one is first used. A command seldom needs two. */
    static Providers deferring(Callable<ClassLoader> loader, String jar, List<String> ids) {
        FutureTask<Map<String, Model>> loading = new FutureTask<>(() -> byId(models(loader.call()), jar, ids));
        Function<String, Model> loaded = id -> {
            loading.run();
            try {
                return requireNonNull(loading.get().get(id));
            } catch (ExecutionException failed) {
                throw failed.getCause() instanceof PluginException explained
                        ? explained
                        : new PluginException(
                                jar + " did not load: " + PluginJar.explain(requireNonNull(failed.getCause())), failed);
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
                throw new CancellationException("cancelled");
            }
        };
        return new Providers(
                jar,
                ids.stream()
                        .map(id -> new Model(
                                id,
                                () -> loaded.apply(id).plugin.get(),
                                () -> loaded.apply(id).info.get()))
                        .toList(),
                List.of());
    }

    private static Map<String, Model> byId(List<Model> found, String jar, List<String> listed) {
        List<String> ids = found.stream().map(Model::id).toList();
        if (!ids.stream().sorted().toList().equals(listed.stream().sorted().toList())) {
            throw new PluginException(jar + " lists the models " + listed + ", but has " + ids, null);
        }
        return found.stream().collect(toMap(Model::id, model -> model));
    }

    private static List<Model> models(ClassLoader loader) {
        List<Model> models = new ArrayList<>();
        ServiceLoader.load(QueueModel.class, loader).forEach(model -> models.add(Model.of(model)));
        return models;
    }

    private static List<Option> choices(ClassLoader loader) {
        List<Option> choices = new ArrayList<>();
        for (ChoiceKind kind : ChoiceKind.values()) {
            for (Choice<?> choice : ServiceLoader.load(kind.service(), loader)) {
                choices.add(new Option(kind, choice, requireNonNull(choice.info(), "info() returned null")));
            }
        }
        return choices;
    }

    public List<String> names() {
        return Stream.concat(models.stream().map(Model::name), choices.stream().map(Option::name))
                .toList();
    }
}
