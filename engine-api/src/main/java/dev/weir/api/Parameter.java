package dev.weir.api;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One input of a model or a choice, as data. Forms, help, validation and reference pages all come from it.
 *
 * <pre>{@code
 * Parameter<Integer> CAPACITY = Parameter.integer("capacity", "Capacity")
 *         .help("Places in the buffer, counting the one in service.")
 *         .range(1, 1_000_000).slider(1, 100).defaultValue(20).build();
 * }</pre>
 *
 * @param <T> what {@link Arguments#get} returns for it
 */
public final class Parameter<T> {
    /** The value of an integer parameter for which the user typed {@code inf}. */
    public static final int UNBOUNDED = Integer.MAX_VALUE;

    /** What kind of value a parameter takes. */
    public enum Type {
        NUMBER,
        INTEGER,
        OPTION,
        CHOICE,
        TABLE,
        TEXT,
        FILE
    }

    private final ParameterBuilder<T> facts;

    Parameter(ParameterBuilder<T> facts) {
        this.facts = facts;
    }

    /** Starts a real number. */
    public static ParameterBuilder<Double> number(String name, String label) {
        return new ParameterBuilder<>(Type.NUMBER, name, label, null, List.of());
    }

    /** Starts a whole number. */
    public static ParameterBuilder<Integer> integer(String name, String label) {
        return new ParameterBuilder<>(Type.INTEGER, name, label, null, List.of());
    }

    /** Starts a pick from fixed words. The first is the default. */
    public static ParameterBuilder<String> option(String name, String label, String... options) {
        Checks.that(options.length > 0, name + " needs options");
        return new ParameterBuilder<String>(Type.OPTION, name, label, null, List.of(options)).defaultValue(options[0]);
    }

    /** Starts a duration with any loaded distribution. Its mean is positive unless it may be zero. */
    public static ParameterBuilder<RandomTime> time(String name, String label) {
        return new ParameterBuilder<>(Type.CHOICE, name, label, ChoiceKind.TIME, List.of());
    }

    /** Starts a size in cells with any loaded distribution. */
    public static ParameterBuilder<RandomSize> size(String name, String label) {
        return new ParameterBuilder<>(Type.CHOICE, name, label, ChoiceKind.SIZE, List.of());
    }

    /** Starts a pick from the loaded arrival patterns that are Poisson or modulated Poisson. */
    public static ParameterBuilder<Arrivals> arrivals(String name, String label) {
        return new ParameterBuilder<>(Type.CHOICE, name, label, ChoiceKind.ARRIVALS, List.of());
    }

    /** Starts a pick from all loaded arrival patterns, of any {@linkplain Arrivals#shape shape}. */
    public static ParameterBuilder<Arrivals> anyArrivals(String name, String label) {
        ParameterBuilder<Arrivals> builder = arrivals(name, label);
        builder.takesAny = true;
        return builder;
    }

    /** Starts a pick from the loaded discard schemes that are plain rules. */
    public static ParameterBuilder<DiscardRule> scheme(String name, String label) {
        return new ParameterBuilder<>(Type.CHOICE, name, label, ChoiceKind.SCHEME, List.of());
    }

    /** Starts a pick from all loaded discard schemes. One with a memory arrives as a {@link StatefulRule}. */
    public static ParameterBuilder<DiscardRule> anyScheme(String name, String label) {
        ParameterBuilder<DiscardRule> builder = scheme(name, label);
        builder.takesAny = true;
        return builder;
    }

    /** Starts a pick from the loaded congestion controls. */
    public static ParameterBuilder<WindowRule> control(String name, String label) {
        return new ParameterBuilder<>(Type.CHOICE, name, label, ChoiceKind.CONTROL, List.of());
    }

    /** Starts a list of {@code value:weight} pairs. The range applies to the values. */
    public static ParameterBuilder<List<Weighted>> table(String name, String label) {
        return new ParameterBuilder<>(Type.TABLE, name, label, null, List.of());
    }

    /** Starts free text, empty by default. */
    public static ParameterBuilder<String> text(String name, String label) {
        return new ParameterBuilder<String>(Type.TEXT, name, label, null, List.of()).defaultValue("");
    }

    /**
     * Starts a file: a path on the command line, an upload in the dashboard. So that the model works before the user
     * has one, it generates at least one named example; the first is the default.
     */
    public static ParameterBuilder<DataFile> file(String name, String label, String... examples) {
        Checks.that(examples.length > 0, name + " needs an example");
        return new ParameterBuilder<DataFile>(Type.FILE, name, label, null, List.of(examples))
                .defaultValue(examples[0]);
    }

    /** Returns the kind of value. */
    public Type type() {
        return facts.type;
    }

    /** Returns the name that users type. */
    public String name() {
        return facts.name;
    }

    /** Returns the caption in a form. */
    public String label() {
        return facts.label;
    }

    /** Returns what the parameter means, in a sentence or two. */
    public String help() {
        return facts.help;
    }

    /** Returns the paper's symbol, or the empty string. */
    public String symbol() {
        return facts.symbol;
    }

    /** Returns the unit, or the empty string. */
    public String unit() {
        return facts.unit;
    }

    /** Returns what the number measures, which follows from its unit. */
    public Dimension dimension() {
        return Dimension.ofUnit(facts.unit);
    }

    /** Says whether this is a size of a buffer that may be given in bytes, or a scheme that may be sized so. */
    public boolean isSpace() {
        return facts.space;
    }

    /** Says whether schemes with a memory, or arrivals that are not modulated Poisson, are taken too. */
    public boolean takesAny() {
        return facts.takesAny;
    }

    /** Returns the parts of a choice that have no effect in this model, each with the reason. */
    public Map<String, String> ignoredParts() {
        return Collections.unmodifiableMap(facts.ignoredParts);
    }

    /** Says whether few users change this parameter. */
    public boolean isAdvanced() {
        return facts.advanced;
    }

    /** Returns the name of so many of the things that a whole number counts, or the empty string. */
    public String noun(long count) {
        return count == 1 ? facts.singular : facts.plural;
    }

    /** Returns the word that stands for no value, if the parameter may be absent. */
    public Optional<String> absentAs() {
        return Optional.ofNullable(facts.absentAs);
    }

    /** Returns the name of the parameter by which a data rate is divided to give arrivals a second. */
    public Optional<String> itemSize() {
        return Optional.ofNullable(facts.itemSize);
    }

    /** Returns how this parameter relates to the size of the whole buffer, if it is a waiting room. */
    public Optional<WaitingRoom> waitingRoom() {
        return Optional.ofNullable(facts.waitingRoom);
    }

    /** Returns the heading in a form, or the empty string. */
    public String group() {
        return facts.group;
    }

    /** Returns the legal finite values of a number, an integer or a table's values. */
    public Interval range() {
        return facts.range;
    }

    /** Returns what the parameter accepts, in words such as "a whole number from 1 to 100". */
    public String allowed() {
        return Allowed.describe(this);
    }

    /** Returns the values of usual interest, which a slider covers and a search tries first. */
    public Optional<Interval> slider() {
        return Optional.ofNullable(facts.slider);
    }

    /** Returns the default as a user would type it; empty if it {@link #defaultsTo} another parameter. */
    public Optional<String> defaultValue() {
        return Optional.ofNullable(facts.defaultValue);
    }

    /** Returns the name of the parameter whose value is this one's default. */
    public Optional<String> defaultsTo() {
        return Optional.ofNullable(facts.defaultsTo);
    }

    /** Returns the name of the parameter whose value this one may not exceed. */
    public Optional<String> cappedBy() {
        return Optional.ofNullable(facts.cappedBy);
    }

    /** Says whether {@code inf} is legal. */
    public boolean mayBeInfinite() {
        return facts.mayBeInfinite;
    }

    /** Says whether a duration may be absent, typed as 0. */
    public boolean mayBeZero() {
        return facts.mayBeZero;
    }

    /** Returns an option's words, or a file's examples. */
    public List<String> options() {
        return facts.options;
    }

    /** Returns what a choice picks from. */
    public Optional<ChoiceKind> kind() {
        return Optional.ofNullable(facts.kind);
    }

    /** Returns the suffixes that may follow a number, each with the factor that it stands for. */
    public Map<String, Double> suffixes() {
        return Collections.unmodifiableMap(facts.suffixes);
    }

    @Override
    public String toString() {
        return name();
    }
}
