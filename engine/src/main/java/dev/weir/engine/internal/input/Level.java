package dev.weir.engine.internal.input;

import static java.util.Objects.requireNonNull;

import dev.weir.api.Choice;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.DiscardScheme;
import dev.weir.api.InputError;
import dev.weir.api.InputException;
import dev.weir.api.Parameter;
import dev.weir.engine.Catalog;
import dev.weir.engine.Limits;
import dev.weir.engine.Loaded;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The parameters of a model or of one nested choice, with the texts that the user gave for them and for those below.
 */
public final class Level {
    static final String CAPACITY = "capacity";
    private static final Pattern ZERO = Pattern.compile("0+([.,]0*)?\\s*([/\\p{L}][/\\p{L}]*)?");

    private final Catalog catalog;
    private final String prefix;
    private final List<Parameter<?>> parameters;
    private final Map<String, String> texts = new HashMap<>();
    private final Map<String, Map<String, String>> below = new HashMap<>();
    private final List<InputError> unknown = new ArrayList<>();
    private final Map<String, String> derived = new HashMap<>();
    private boolean sizedByRoom;
    private final @Nullable Loaded<Choice<?>, ChoiceInfo> choice;

    /** Sorts texts, by name or dotted path, onto a model's parameters. Of two for one parameter the later counts. */
    public Level(Catalog catalog, List<Parameter<?>> parameters, Map<String, String> given) {
        this(catalog, "", parameters, null);
        given.forEach(this::take);
    }

    private Level(
            Catalog catalog,
            String prefix,
            List<Parameter<?>> parameters,
            @Nullable Loaded<Choice<?>, ChoiceInfo> choice) {
        this.catalog = catalog;
        this.prefix = prefix;
        this.parameters = parameters;
        this.choice = choice;
    }

    private void take(String path, String text) {
        int dot = path.indexOf('.');
        String name = dot < 0 ? path : path.substring(0, dot);
        Parameter<?> parameter = Names.find(name, parameters, Parameter::name).orElse(null);
        if (parameter == null) {
            unknown.add(new InputError(prefix + path, unknownName(name)));
        } else if (dot < 0) {
            texts.put(parameter.name(), text);
        } else if (parameter.type() == Parameter.Type.CHOICE) {
            below.computeIfAbsent(parameter.name(), key -> new LinkedHashMap<>())
                    .put(path.substring(dot + 1), text);
        } else {
            unknown.add(new InputError(prefix + path, noParts(parameter)));
        }
    }

    private static String noParts(Parameter<?> parameter) {
        return parameter.name() + " has no parts; it is " + parameter.allowed();
    }

    private String unknownName(String name) {
        List<String> names = parameters.stream().map(Parameter::name).toList();
        if (choice != null
                && names.contains("mean")
                && List.of("rate", "lambda", "mu").contains(Names.key(name))) {
            return "distributions are given by their mean, never a rate: for a rate of 2 write "
                    + choice.info().id() + "(mean=1/2)";
        }
        for (Parameter<?> parameter : parameters) {
            if (parameter.type() == Parameter.Type.CHOICE && hasPart(parameter, name)) {
                return "unknown parameter " + Names.quote(name) + "; did you mean " + path(parameter) + "." + name
                        + "?";
            }
        }
        return Names.unknown(
                choice == null ? "parameter" : "parameter of " + choice.info().id(), name, names);
    }

    private boolean hasPart(Parameter<?> parameter, String name) {
        return catalog.choices(parameter.kind().orElseThrow()).stream()
                .anyMatch(option -> Names.find(name, option.info().parameters(), Parameter::name)
                        .isPresent());
    }

    /** Returns the level of the choice that one of this level's parameters holds. */
    Level descend(Parameter<?> parameter) {
        String path = path(parameter);
        if (path.chars().filter(c -> c == '.').count() >= Limits.NESTING) {
            throw new InputException(path, "choices may nest " + Limits.NESTING + " deep at most");
        }
        // The parts of an absent choice, such as patience.mean, are those of the choice that a bare number stands for.
        String text = parameter
                        .absentAs()
                        .filter(text(parameter).strip()::equalsIgnoreCase)
                        .isPresent()
                ? "1"
                : text(parameter);
        ChoiceText typed = ChoiceText.parse(catalog, parameter.kind().orElseThrow(), path, text);
        Level level = new Level(catalog, path + ".", typed.choice().info().parameters(), typed.choice());
        level.sizedByRoom = waitingRoom()
                .flatMap(Parameter::waitingRoom)
                .filter(room -> room.whole().equals(parameter.name()))
                .isPresent();
        typed.arguments().forEach(level::take);
        if (!texts.containsKey(parameter.name())) {
            level.derived.putAll(level.texts);
            level.texts.clear();
        }
        below.getOrDefault(parameter.name(), Map.of()).forEach(level::take);
        return level;
    }

    /** Finds the parameter at a dotted path, under the choices that the texts select. */
    public Place locate(String path) {
        int dot = path.indexOf('.');
        String name = dot < 0 ? path : path.substring(0, dot);
        Parameter<?> parameter = Names.find(name, parameters, Parameter::name)
                .orElseThrow(() -> new InputException(prefix + path, unknownName(name)));
        if (dot < 0) {
            return new Place(this, parameter);
        }
        if (parameter.type() != Parameter.Type.CHOICE) {
            throw new InputException(prefix + path, noParts(parameter));
        }
        return descend(parameter).locate(path.substring(dot + 1));
    }

    public List<Parameter<?>> parameters() {
        return parameters;
    }

    public Parameter<?> parameter(String name) {
        return Names.find(name, parameters, Parameter::name).orElseThrow();
    }

    public String path(Parameter<?> parameter) {
        return prefix + parameter.name();
    }

    /** Says whether the parameter takes its value from another, the user having given none. */
    public boolean follows(Parameter<?> parameter) {
        return !texts.containsKey(parameter.name())
                && !derived.containsKey(parameter.name())
                && parameter.defaultsTo().isPresent();
    }

    /** Says whether the user gave the parameter, or a part of it. */
    public boolean isGiven(Parameter<?> parameter) {
        return texts.containsKey(parameter.name()) || below.containsKey(parameter.name());
    }

    /** Says whether the parameter's text is its word for no value. */
    public boolean isAbsent(Parameter<?> parameter) {
        if (parameter.absentAs().isEmpty() || below.containsKey(parameter.name())) {
            return false;
        }
        String word = parameter.absentAs().get();
        String text = text(parameter).strip();
        return text.equalsIgnoreCase(word)
                || switch (word) {
                    case "0" -> ZERO.matcher(text).matches();
                    case "inf" -> NumberText.isInfinity(text);
                    default -> false;
                };
    }

    /** Gives a parameter that the user left out a value that follows from others, in place of its default. */
    public void derive(Parameter<?> parameter, String text) {
        derived.put(parameter.name(), text);
    }

    /** Says whether a parameter is a size of a scheme: marked as space, named capacity, or capped by that. */
    public boolean isSchemeSize(Parameter<?> parameter) {
        return choice != null
                && choice.plugin() instanceof DiscardScheme
                && parameter.type() == Parameter.Type.INTEGER
                && (parameter.isSpace()
                        || parameter.name().equals(CAPACITY)
                        || parameter.cappedBy().equals(Optional.of(CAPACITY)));
    }

    /** Says whether this is a scheme whose left-out sizes follow from the model's waiting room and its own capacity. */
    public boolean isSizedByRoom() {
        return sizedByRoom;
    }

    /** Returns the parameter that is a waiting room, if there is one and it has a value. */
    public Optional<Parameter<?>> waitingRoom() {
        for (Parameter<?> parameter : parameters) {
            if (parameter.waitingRoom().isPresent() && !isAbsent(parameter)) {
                return Optional.of(parameter);
            }
        }
        return Optional.empty();
    }

    /** Reads a parameter's number, with any unit. */
    public Quantity quantity(Parameter<?> parameter) {
        return Values.quantity(parameter, path(parameter), text(parameter));
    }

    /** Returns the text that counts for a parameter: the user's, or its default. */
    public String text(Parameter<?> parameter) {
        if (follows(parameter)) {
            return text(parameter(parameter.defaultsTo().orElseThrow()));
        }
        String given = texts.getOrDefault(parameter.name(), derived.get(parameter.name()));
        return given != null ? given : parameter.defaultValue().orElseThrow();
    }

    Catalog catalog() {
        return catalog;
    }

    String prefix() {
        return prefix;
    }

    List<InputError> unknown() {
        return unknown;
    }

    Loaded<Choice<?>, ChoiceInfo> choice() {
        return requireNonNull(choice, "the top level is a model, not a choice");
    }

    /** A parameter and where it stands. */
    public record Place(Level level, Parameter<?> parameter) {
        public String path() {
            return level.path(parameter);
        }
    }
}
