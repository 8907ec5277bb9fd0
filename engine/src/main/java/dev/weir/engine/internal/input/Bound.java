package dev.weir.engine.internal.input;

import dev.weir.api.Arguments;
import dev.weir.api.Choice;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.Dimension;
import dev.weir.api.Numbers;
import dev.weir.api.Parameter;
import dev.weir.engine.Loaded;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checked parameter values, with the way that results echo them. */
public final class Bound implements Arguments {
    private final Level level;
    private final TimeUnits timeUnits;
    private final List<String> warnings;
    private final Map<String, Entry> entries = new HashMap<>();

    /**
     * One parameter's value.
     *
     * @param value null if it is absent
     * @param echo null if results leave it out
     * @param parts the arguments of a choice
     */
    record Entry(
            @Nullable Object value,
            @Nullable Object echo,
            Dimension dimension,
            @Nullable Bound parts) {
        static Entry of(Object value, Object echo) {
            return new Entry(value, echo, Dimension.NONE, null);
        }
    }

    Bound(Level level, TimeUnits timeUnits, List<String> warnings) {
        this.warnings = warnings;
        this.level = level;
        this.timeUnits = timeUnits;
    }

    void put(Parameter<?> parameter, Entry entry) {
        entries.put(parameter.name(), entry);
    }

    @Nullable
    Object valueOf(String name) {
        Entry entry = entries.get(name);
        return entry == null ? null : entry.value;
    }

    private Entry entry(Parameter<?> parameter) {
        Entry entry = entries.get(parameter.name());
        if (entry == null) {
            throw new IllegalArgumentException("the description does not list the parameter " + parameter.name());
        }
        return entry;
    }

    @Override
    @SuppressWarnings("unchecked") // The binder made the value from this parameter's type.
    public <T> T get(Parameter<T> parameter) {
        Object value = entry(parameter).value;
        if (value == null) {
            throw new IllegalArgumentException(parameter.name() + " is absent; ask has() first");
        }
        return (T) value;
    }

    @Override
    public boolean has(Parameter<?> parameter) {
        return entry(parameter).value != null;
    }

    @Override
    public boolean isGiven(Parameter<?> parameter) {
        return level.isGiven(parameter);
    }

    @Override
    public Dimension dimension(Parameter<?> parameter) {
        return entry(parameter).dimension;
    }

    /** Returns the times and rates among these values and their parts. */
    public TimeUnits timeUnits() {
        return timeUnits;
    }

    /** Returns what the user should hear about values that were accepted. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns the values that are distributions, patterns, schemes or controls, by name. */
    public Map<String, Object> choices() {
        Map<String, Object> choices = new TreeMap<>();
        entries.forEach((name, entry) -> {
            if (entry.parts != null && entry.value != null) {
                choices.put(name, entry.value);
            }
        });
        return choices;
    }

    /** Returns a copy in which some choices have other values. */
    public Bound replacing(Map<String, ?> choices) {
        Bound copy = new Bound(level, timeUnits, warnings);
        entries.forEach((name, entry) -> copy.entries.put(
                name,
                choices.containsKey(name)
                        ? new Entry(choices.get(name), entry.echo, entry.dimension, entry.parts)
                        : entry));
        return copy;
    }

    /** Returns every value by name: finite numbers as numbers in their stored unit, all else as text that reads back the same. */
    public Map<String, Object> echo() {
        Map<String, Object> echo = new LinkedHashMap<>();
        for (Parameter<?> parameter : level.parameters()) {
            Object shown = entry(parameter).echo;
            if (shown != null) {
                echo.put(parameter.name(), shown);
            }
        }
        return echo;
    }

    /** Returns the echo of the value at an exactly spelled dotted path. */
    public Optional<Object> echo(String path) {
        return at(path).map(Entry::echo);
    }

    /** Returns the parameter at an exactly spelled dotted path. */
    public Optional<Parameter<?>> parameter(String path) {
        int dot = path.lastIndexOf('.');
        Optional<Bound> owner =
                dot < 0 ? Optional.of(this) : at(path.substring(0, dot)).map(Entry::parts);
        return owner.flatMap(bound -> Names.find(path.substring(dot + 1), bound.level.parameters(), Parameter::name));
    }

    /** Returns the dimension of the number at an exactly spelled dotted path. */
    public Dimension dimension(String path) {
        return at(path).filter(entry -> entry.parts == null)
                .map(Entry::dimension)
                .orElse(Dimension.NONE);
    }

    private Optional<Entry> at(String path) {
        int dot = path.indexOf('.');
        return dot < 0
                ? Optional.ofNullable(entries.get(path))
                : Optional.ofNullable(entries.get(path.substring(0, dot)))
                        .map(Entry::parts)
                        .flatMap(parts -> parts.at(path.substring(dot + 1)));
    }

    /** Returns the choice that made one of these values. */
    @SuppressWarnings("ReferenceEquality") // A plugin's equals is not to be relied on while it is being blamed.
    Optional<Loaded<Choice<?>, ChoiceInfo>> makerOf(Object value) {
        return entries.values().stream()
                .filter(entry -> entry.value == value)
                .flatMap(entry -> Stream.ofNullable(entry.parts))
                .map(parts -> parts.level.choice())
                .findFirst();
    }

    /** Writes an echoed value so that it reads back. Without its unit, a size in bytes would be a number of items. */
    public static String text(Object echoed, Dimension dimension) {
        return text(echoed) + (dimension == Dimension.DATA && echoed instanceof Number ? "B" : "");
    }

    /** Writes an echoed value as text. */
    public static String text(Object echoed) {
        return echoed instanceof Double number ? Numbers.exact(number) : echoed.toString();
    }
}
