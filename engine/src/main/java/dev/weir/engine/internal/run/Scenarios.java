package dev.weir.engine.internal.run;

import static java.util.Objects.requireNonNull;

import dev.weir.api.InputError;
import dev.weir.api.InputException;
import dev.weir.api.Measure;
import dev.weir.api.ModelInfo;
import dev.weir.api.Parameter;
import dev.weir.api.Study;
import dev.weir.engine.Catalog;
import dev.weir.engine.Limits;
import dev.weir.engine.internal.input.Names;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/** Lays each scenario over the study that holds it. */
public final class Scenarios {
    private Scenarios() {}

    /** Returns a whole study for each scenario's name; without scenarios, the study itself under the empty name. */
    public static Map<String, Study> of(Catalog catalog, Study study) {
        if (study.scenarios().isEmpty()) {
            return Map.of("", study);
        }
        if (study.scenarios().size() > Limits.SCENARIOS) {
            throw new InputException(
                    "scenarios",
                    "may be " + Limits.SCENARIOS + " at most, not "
                            + study.scenarios().size());
        }
        Map<String, ModelInfo> models = new LinkedHashMap<>();
        study.scenarios().forEach((name, variant) -> {
            if (name.isBlank() || !variant.scenarios().isEmpty()) {
                throw new InputException("scenarios", "each needs a name, and none may have scenarios of its own");
            }
            try {
                models.put(name, catalog.model(variant.model()).info());
            } catch (InputException unknown) {
                throw blame(name, unknown);
            }
        });
        Map<String, Study> studies = new LinkedHashMap<>();
        models.forEach((name, model) -> studies.put(
                name,
                shared(study, model, models.values())
                        .overlay(requireNonNull(study.scenarios().get(name)))
                        .build()));
        return studies;
    }

    static InputException blame(String scenario, InputException bad) {
        return scenario.isEmpty()
                ? bad
                : new InputException(bad.errors().stream()
                        .map(error -> new InputError(
                                error.field(), error.message() + " (in scenario " + Names.quote(scenario) + ")"))
                        .toList());
    }

    /** Leaves out what is meant for another scenario's model. A name that no model knows stays, to be reported. */
    private static Study.Builder shared(Study study, ModelInfo model, Collection<ModelInfo> all) {
        Study.Builder shared = study.toBuilder();
        for (String path : study.parameters().keySet()) {
            if (!takes(model, path) && all.stream().anyMatch(other -> takes(other, path))) {
                shared.unset(path);
            }
        }
        return shared.measures(study.measures().stream()
                .filter(id -> gives(model, id) || all.stream().noneMatch(other -> gives(other, id)))
                .toArray(String[]::new));
    }

    private static boolean takes(ModelInfo model, String path) {
        return Names.find(path.replaceFirst("\\..*", ""), model.parameters(), Parameter::name)
                .isPresent();
    }

    private static boolean gives(ModelInfo model, String id) {
        return Names.find(id, model.measures(), Measure::id).isPresent();
    }
}
