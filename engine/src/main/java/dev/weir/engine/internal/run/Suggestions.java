package dev.weir.engine.internal.run;

import dev.weir.api.ModelInfo;
import dev.weir.api.Parameter;
import dev.weir.api.Study;
import dev.weir.engine.Catalog;
import dev.weir.engine.Loaded;
import dev.weir.engine.Result;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Carries the values that a result suggests, and the files that it was made from, into the models that take them. */
public final class Suggestions {
    private Suggestions() {}

    /** Returns a study for each other model that takes any of them. */
    public static List<Study> studies(Catalog catalog, Result result) {
        if (result.suggestions().isEmpty()) {
            return List.of();
        }
        Map<String, String> offered = new HashMap<>(result.suggestions());
        catalog.model(result.model()).info().parameters().stream()
                .filter(parameter -> parameter.type() == Parameter.Type.FILE)
                .forEach(file -> offered.put(
                        file.name(), String.valueOf(result.parameters().get(file.name()))));
        return catalog.models().stream()
                .map(Loaded::info)
                .filter(model -> !model.id().equals(result.model()))
                .map(model -> study(model, offered))
                .filter(study -> !study.parameters().isEmpty())
                .toList();
    }

    /** A value offered as {@code companion/name} is for the models that have both parameters, and goes first. */
    private static Study study(ModelInfo model, Map<String, String> offered) {
        List<String> names = model.parameters().stream().map(Parameter::name).toList();
        Study.Builder study = Study.of(model.id());
        for (String name : names) {
            Stream.concat(names.stream().map(companion -> companion + "/" + name), Stream.of(name))
                    .flatMap(key -> Stream.ofNullable(offered.get(key)))
                    .findFirst()
                    .ifPresent(text -> study.set(name, text));
        }
        return study.build();
    }
}
