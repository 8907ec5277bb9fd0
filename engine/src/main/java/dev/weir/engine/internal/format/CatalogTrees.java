package dev.weir.engine.internal.format;

import dev.weir.api.Choice;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.ChoiceKind;
import dev.weir.api.Measure;
import dev.weir.api.Method;
import dev.weir.api.ModelInfo;
import dev.weir.api.Parameter;
import dev.weir.api.Preset;
import dev.weir.api.QueueModel;
import dev.weir.api.StatefulScheme;
import dev.weir.api.WaitingRoom;
import dev.weir.engine.Catalog;
import dev.weir.engine.Loaded;
import dev.weir.engine.PluginReport;
import dev.weir.engine.StudyJson;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Descriptions of what is loaded, as trees for {@link JsonTrees#write}. A form can be built from these alone. */
public final class CatalogTrees {
    private CatalogTrees() {}

    /** Returns every model, each without the choices that it offers. */
    public static List<Map<String, Object>> models(Catalog catalog) {
        return catalog.models().stream().map(CatalogTrees::summary).toList();
    }

    /** Returns one model with, under {@code choices}, every loaded choice by kind. */
    public static Map<String, Object> model(Catalog catalog, String id) {
        Map<String, Object> model = summary(catalog.model(id));
        model.put("choices", choices(catalog));
        return model;
    }

    /** Returns every loaded choice by kind. */
    public static Map<String, Object> choices(Catalog catalog) {
        Map<String, Object> kinds = new LinkedHashMap<>();
        for (ChoiceKind kind : ChoiceKind.values()) {
            kinds.put(
                    kind.id(),
                    catalog.choices(kind).stream().map(CatalogTrees::choice).toList());
        }
        return kinds;
    }

    /** Returns the jars that were loaded and those that were rejected. */
    public static Map<String, Object> plugins(Catalog catalog) {
        List<Object> loaded = new ArrayList<>();
        List<Object> rejected = new ArrayList<>();
        for (PluginReport report : catalog.reports()) {
            report.rejection()
                    .ifPresentOrElse(
                            reason -> rejected.add(JsonTrees.object("jar", report.jar(), "reason", reason)),
                            () -> loaded.add(JsonTrees.object("jar", report.jar(), "provides", report.provides())));
        }
        return JsonTrees.object("loaded", loaded, "rejected", rejected);
    }

    private static Map<String, Object> summary(Loaded<QueueModel, ModelInfo> model) {
        ModelInfo info = model.info();
        return JsonTrees.object(
                "id",
                info.id(),
                "title",
                info.title(),
                "summary",
                info.summary(),
                "assumptions",
                info.assumptions(),
                "citation",
                info.citation(),
                "jar",
                model.jar(),
                "fitsFiles",
                info.fitsFiles(),
                "inSeconds",
                info.isInSeconds(),
                "headline",
                info.headline().stream().map(Measure::id).toList(),
                "load",
                info.load().map(Measure::id),
                "topic",
                info.topic().map(topic -> JsonTrees.object("question", topic.question(), "rank", topic.rank())),
                "methods",
                info.methods().stream().map(Method::id).toList(),
                "parameters",
                info.parameters().stream().map(CatalogTrees::parameter).toList(),
                "measures",
                info.measures().stream().map(CatalogTrees::measure).toList(),
                "presets",
                info.presets().stream().map(CatalogTrees::preset).toList());
    }

    private static Map<String, Object> choice(Loaded<Choice<?>, ChoiceInfo> choice) {
        ChoiceInfo info = choice.info();
        return JsonTrees.object(
                "id",
                info.id(),
                "title",
                info.title(),
                "summary",
                info.summary(),
                "jar",
                choice.jar(),
                "takesBareNumber",
                info.takesBareNumber(),
                "hasMemory",
                choice.plugin() instanceof StatefulScheme,
                "parameters",
                info.parameters().stream().map(CatalogTrees::parameter).toList());
    }

    private static Map<String, Object> parameter(Parameter<?> parameter) {
        return JsonTrees.object(
                "name",
                parameter.name(),
                "type",
                word(parameter.type()),
                "label",
                parameter.label(),
                "help",
                parameter.help(),
                "symbol",
                parameter.symbol(),
                "unit",
                parameter.unit(),
                "group",
                parameter.group(),
                "allowed",
                parameter.allowed(),
                "min",
                Optional.of(parameter.range().min()).filter(Double::isFinite),
                "max",
                Optional.of(parameter.range().max()).filter(Double::isFinite),
                "slider",
                parameter.slider().map(slider -> JsonTrees.object("min", slider.min(), "max", slider.max())),
                "default",
                parameter.defaultValue(),
                "defaultsTo",
                parameter.defaultsTo(),
                "cappedBy",
                parameter.cappedBy(),
                "options",
                parameter.options(),
                "suffixes",
                new TreeMap<>(parameter.suffixes()),
                "kind",
                parameter.kind().map(ChoiceKind::id),
                "dimension",
                parameter.dimension().id(),
                "space",
                parameter.isSpace(),
                "takesAny",
                parameter.takesAny(),
                "advanced",
                parameter.isAdvanced(),
                "mayBeInfinite",
                parameter.mayBeInfinite(),
                "absentAs",
                parameter.absentAs(),
                "ignoredParts",
                List.copyOf(parameter.ignoredParts().keySet()),
                "waitingRoomOf",
                parameter.waitingRoom().map(WaitingRoom::whole));
    }

    private static Map<String, Object> measure(Measure measure) {
        return JsonTrees.object(
                "id",
                measure.id(),
                "label",
                measure.label(),
                "unit",
                measure.unit(),
                "definition",
                measure.definition(),
                "shape",
                word(measure.shape()),
                "scale",
                word(measure.scale()),
                "xLabel",
                measure.xLabel(),
                "xScale",
                word(measure.xScale()),
                "chart",
                measure.chart(),
                "dimension",
                measure.dimension().id(),
                "xDimension",
                measure.xDimension().id());
    }

    private static Map<String, Object> preset(Preset preset) {
        return JsonTrees.object(
                "id",
                preset.id(),
                "title",
                preset.title(),
                "description",
                preset.description(),
                "question",
                preset.question(),
                "source",
                preset.source(),
                "study",
                StudyJson.toTree(preset.study()),
                "printed",
                preset.printed().stream()
                        .map(p -> JsonTrees.object(
                                "name", p.name(), "value", p.value(), "scenario", p.scenario(), "at", p.at()))
                        .toList());
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
