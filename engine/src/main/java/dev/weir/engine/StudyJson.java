package dev.weir.engine;

import dev.weir.api.InputException;
import dev.weir.api.Method;
import dev.weir.api.Study;
import dev.weir.engine.internal.format.JsonTrees;
import dev.weir.engine.internal.input.Names;
import dev.weir.engine.internal.input.NumberText;
import dev.weir.engine.internal.input.Quantity;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The study format: the content of a study file, an HTTP body and a share link. */
public final class StudyJson {
    private static final int VERSION = 1;
    private static final Pattern FENCE = Pattern.compile("(?m)^```\\w*+[ \\t]*+$");
    private static final List<String> FIELDS = List.of(
            "version",
            "model",
            "method",
            "parameters",
            "sweep",
            "measures",
            "minimise",
            "maximise",
            "require",
            "within",
            "scenarios",
            "precision",
            "seconds",
            "steps",
            "seed",
            "title");

    private StudyJson() {}

    /**
     * Reads a study, no further than {@link Limits#STUDY_BYTES}.
     *
     * @throws InputException if it is not a study
     */
    public static Study read(InputStream json) throws IOException {
        byte[] bytes = json.readNBytes(Limits.STUDY_BYTES + 1);
        if (bytes.length > Limits.STUDY_BYTES) {
            throw new InputException("study", "may be " + Limits.STUDY_BYTES + " bytes long at most");
        }
        return fromTree(JsonTrees.read("study", tidied(bytes)));
    }

    /**
     * Takes off the fence of a study that was copied from a document, and replaces bytes that are not UTF-8. Those may
     * stand in a title or a comment; anywhere else they are refused, since Weir cannot know their code page.
     */
    private static byte[] tidied(byte[] bytes) {
        boolean wide = IntStream.range(0, Math.min(bytes.length, 4)).anyMatch(i -> bytes[i] == 0);
        return wide
                ? bytes
                : FENCE.matcher(new String(bytes, StandardCharsets.UTF_8))
                        .replaceAll("")
                        .getBytes(StandardCharsets.UTF_8);
    }

    /**
     * Reads a study from JSON that has been parsed into maps and lists. Any number may be given as text.
     *
     * @throws InputException if it is not a study
     */
    public static Study fromTree(@Nullable Object tree) {
        return study(fields("study", tree), null);
    }

    /** Returns a study as maps and lists, which any JSON library can write. */
    public static Map<String, Object> toTree(Study study) {
        Map<String, Object> tree = JsonTrees.object("version", VERSION);
        tree.putAll(members(study));
        return tree;
    }

    private static Map<String, Object> members(Study study) {
        Map<String, Object> sweep = new LinkedHashMap<>();
        study.sweep().forEach((path, values) -> sweep.put(path, values.size() == 1 ? values.get(0) : values));
        List<Object> scenarios = new ArrayList<>();
        study.scenarios().forEach((name, variant) -> {
            Map<String, Object> scenario = JsonTrees.object("name", name);
            scenario.putAll(members(variant));
            scenario.remove("model", study.model());
            scenarios.add(scenario);
        });
        Map<String, Object> tree = JsonTrees.object(
                "model",
                study.model(),
                "method",
                study.method().map(Method::id),
                "parameters",
                study.parameters(),
                "sweep",
                sweep,
                "measures",
                study.measures(),
                "minimise",
                study.minimise(),
                "maximise",
                study.maximise(),
                "require",
                study.require(),
                "within",
                study.within(),
                "scenarios",
                scenarios,
                "precision",
                study.precision(),
                "seconds",
                study.seconds(),
                "steps",
                study.steps().map(StudyJson::safeInJavaScript),
                "seed",
                study.seed().map(StudyJson::safeInJavaScript));
        tree.values()
                .removeIf(value -> value.equals(List.of()) || value.equals(Map.of()) || value.equals(Optional.empty()));
        return tree;
    }

    private static Object safeInJavaScript(long number) {
        return Math.abs((double) number) < 0x1p53 ? (Object) number : Long.toString(number);
    }

    /** Returns an object's members under the format's own spelling of their names. */
    private static Map<String, Object> fields(String field, @Nullable Object tree) {
        Map<String, Object> members = object(field, tree);
        // Before the names are checked, since a later version may have others.
        Object version = members.getOrDefault("version", VERSION);
        if (NumberText.parse("version", text("version", version)) != VERSION) {
            throw new InputException(
                    "version",
                    "this Weir reads studies of version " + VERSION + ", not " + Names.quote(version.toString()));
        }
        Map<String, Object> fields = new LinkedHashMap<>();
        members.forEach((name, value) -> {
            String british = name.replaceFirst("(?i)imize$", "imise");
            if (fields.put(Names.pick(name, "field of a study", british, FIELDS, known -> known), value) != null) {
                throw new InputException(name, "is given twice");
            }
        });
        return fields;
    }

    private static Study study(Map<String, Object> fields, @Nullable String inheritedModel) {
        Object model = fields.getOrDefault("model", inheritedModel);
        if (model == null) {
            throw new InputException("model", "is required: the id of a model, such as \"mg1k\"");
        }
        String id = text("model", model);
        Study.Builder study = Study.of(id);
        fields.forEach((field, value) -> {
            switch (field) {
                case "method" ->
                    study.method(Names.pick(field, field, text(field, value), List.of(Method.values()), Method::id));
                case "parameters" -> named(field, value).forEach((path, given) -> study.set(path, text(path, given)));
                case "sweep" -> named(field, value).forEach((path, given) -> study.sweep(path, texts(path, given)));
                case "within" -> named(field, value).forEach((path, given) -> study.within(path, text(field, given)));
                case "measures" -> study.measures(names(field, value));
                case "minimise" -> study.minimise(names(field, value));
                case "maximise" -> study.maximise(names(field, value));
                case "require" -> study.require(texts(field, value));
                case "precision" -> study.precision(NumberText.finite(field, text(field, value)));
                case "seconds" -> study.seconds(Quantity.seconds(field, text(field, value)));
                case "steps" -> study.steps(whole(field, text(field, value)));
                case "seed" -> study.seed(whole(field, text(field, value)));
                case "scenarios" ->
                    scenarios(value)
                            .forEach((name, members) -> study.scenario(name, study(fields(field, members), id)));
                // The version has been checked. The title is the user's own note, so any text will do.
                default -> text(field, value instanceof String ? "" : value);
            }
        });
        return study.build();
    }

    /** Scenarios are a list of objects with names, or an object whose members' names are theirs. */
    private static Map<String, Object> scenarios(Object value) {
        if (!(value instanceof List<?> list)) {
            return object("scenarios", value);
        }
        Map<String, Object> scenarios = new LinkedHashMap<>();
        for (Object item : list) {
            Map<String, Object> members = object("scenarios", item);
            Object name = members.remove("name");
            if (name == null || scenarios.put(text("scenarios", name), members) != null) {
                throw new InputException("scenarios", "each needs a \"name\" of its own");
            }
        }
        return scenarios;
    }

    private static long whole(String field, String text) {
        try {
            return new BigDecimal(text.strip()).longValueExact();
        } catch (NumberFormatException | ArithmeticException notWhole) {
            throw new InputException(field, "must be a whole number of up to 18 digits, not " + Names.quote(text));
        }
    }

    private static Map<String, Object> object(String field, @Nullable Object value) {
        if (!(value instanceof Map<?, ?> map)) {
            throw new InputException(field, "must be a JSON object: {\"name\": value, ...}");
        }
        Map<String, Object> members = new LinkedHashMap<>();
        map.forEach((name, member) -> {
            if (member == null) {
                throw new InputException(name.toString(), "must not be null; leave it out to take the default");
            }
            members.put(name.toString(), member);
        });
        return members;
    }

    /** Returns an object whose members are parameters, none of which may be given under two spellings. */
    private static Map<String, Object> named(String field, Object value) {
        Map<String, Object> members = object(field, value);
        Set<String> seen = new HashSet<>();
        for (String path : members.keySet()) {
            if (!seen.add(Names.key(path))) {
                throw new InputException(path, "is given twice");
            }
        }
        return members;
    }

    private static String text(String field, @Nullable Object value) {
        if (value instanceof String typed && typed.indexOf('\ufffd') >= 0) {
            throw new InputException(field, "has letters that are not UTF-8; save the file as UTF-8");
        }
        if (value instanceof String || value instanceof Number) {
            return value.toString();
        }
        throw new InputException(field, "must be a number or text in quotes");
    }

    private static String[] texts(String field, Object value) {
        List<?> items = value instanceof List<?> list ? list : List.of(value);
        return items.stream().map(item -> text(field, item)).toArray(String[]::new);
    }

    private static String[] names(String field, Object value) {
        return Arrays.stream(texts(field, value))
                .flatMap(Pattern.compile(",")::splitAsStream)
                .map(String::strip)
                .toArray(String[]::new);
    }
}
