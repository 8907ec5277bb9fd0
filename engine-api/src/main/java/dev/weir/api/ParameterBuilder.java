package dev.weir.api;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Collects the facts of one {@link Parameter}. Help and a default are required.
 *
 * @param <T> the type of the parameter's value
 */
public final class ParameterBuilder<T> {
    final Parameter.Type type;
    final String name;
    final String label;
    final @Nullable ChoiceKind kind;
    final List<String> options;
    final Map<String, Double> suffixes = new LinkedHashMap<>();
    String help = "";
    String symbol = "";
    String unit = "";
    String group = "";
    Interval range = new Interval(Double.NEGATIVE_INFINITY, false, Double.POSITIVE_INFINITY, false);

    @Nullable
    Interval slider;

    @Nullable
    String defaultValue;

    @Nullable
    String defaultsTo;

    @Nullable
    String cappedBy;

    boolean mayBeInfinite;
    boolean mayBeZero;
    boolean space;
    boolean takesAny;
    boolean advanced;
    String singular = "";
    String plural = "";
    final Map<String, String> ignoredParts = new LinkedHashMap<>();

    @Nullable
    String absentAs;

    @Nullable
    String itemSize;

    @Nullable
    WaitingRoom waitingRoom;

    private boolean built;

    ParameterBuilder(Parameter.Type type, String name, String label, @Nullable ChoiceKind kind, List<String> options) {
        this.type = type;
        this.name = Checks.name(name);
        this.label = Checks.text(label, "the label of " + name);
        this.kind = kind;
        this.options = options;
        if (type == Parameter.Type.INTEGER) {
            range = new Interval(-2e9, true, 2e9, true);
        }
    }

    /** Says what the parameter means. */
    public ParameterBuilder<T> help(String text) {
        open().help = text;
        return this;
    }

    /** Gives the paper's symbol, as plain Unicode. */
    public ParameterBuilder<T> symbol(String text) {
        open().symbol = text;
        return this;
    }

    /** Gives the unit. */
    public ParameterBuilder<T> unit(String text) {
        open().unit = text;
        return this;
    }

    /** Says what the number measures, which lets users type it with a unit. */
    public ParameterBuilder<T> dimension(Dimension dimension) {
        return unit(dimension.unit());
    }

    /**
     * Marks a size of a buffer, which counts items or, when typed with a unit such as {@code 200kB}, bytes; see {@link
     * Arguments#dimension}. On a model's scheme parameter, it says that the model can count bytes.
     */
    public ParameterBuilder<T> space() {
        open().space = true;
        return this;
    }

    /** Names what a whole number counts, so that an answer can say "1 server" or "24 servers". */
    public ParameterBuilder<T> counting(String one, String several) {
        open().singular = one;
        plural = several;
        return this;
    }

    /**
     * Says that the model makes no use of one part of this choice. A form leaves it out, and typing it draws a warning.
     *
     * @param why written to follow "has no effect, since": "the load sets it"
     */
    public ParameterBuilder<T> ignoring(String part, String why) {
        open().ignoredParts.put(part, why);
        return this;
    }

    /** Lets a form fold the parameter away, as one that few users change. */
    public ParameterBuilder<T> advanced() {
        open().advanced = true;
        return this;
    }

    /** Lets users type this word, such as {@code none}, for no value at all; see {@link Arguments#has}. */
    public ParameterBuilder<T> absentAs(String word) {
        open().absentAs = Checks.text(word, "the word for an absent " + name);
        return this;
    }

    /**
     * Lets users give the rates of an arrival pattern as data rates, such as {@code 2Mbit/s}. They reach the model as
     * arrivals a second, for items of the size in bytes that another parameter holds.
     */
    public ParameterBuilder<T> itemSize(Parameter<? extends Number> bytes) {
        open().itemSize = bytes.name();
        return this;
    }

    /**
     * Makes this whole number another way to give the size of a buffer. Within a capacity it needs no default, since it
     * follows that one's. Within a scheme it needs one, which counts unless the user sizes the scheme.
     */
    public ParameterBuilder<T> waitingRoom(WaitingRoom room) {
        Checks.that(type == Parameter.Type.INTEGER, name + " must be a whole number to be a waiting room");
        open().waitingRoom = room;
        space = room.drainRate().isPresent();
        return this;
    }

    /** Puts the parameter under a heading in the form. */
    public ParameterBuilder<T> group(String heading) {
        open().group = heading;
        return this;
    }

    /** Allows values from {@code min} to {@code max}, both included. */
    public ParameterBuilder<T> range(double min, double max) {
        return atLeast(min).atMost(max);
    }

    /** Allows only this value and greater ones. */
    public ParameterBuilder<T> atLeast(double min) {
        open().range = new Interval(min, true, range.max(), range.maxIncluded());
        return this;
    }

    /** Allows only greater values. */
    public ParameterBuilder<T> above(double min) {
        open().range = new Interval(min, false, range.max(), range.maxIncluded());
        return this;
    }

    /** Allows only this value and smaller ones. */
    public ParameterBuilder<T> atMost(double max) {
        open().range = new Interval(range.min(), range.minIncluded(), max, true);
        return this;
    }

    /** Allows only smaller values. */
    public ParameterBuilder<T> below(double max) {
        open().range = new Interval(range.min(), range.minIncluded(), max, false);
        return this;
    }

    /** Allows no more than the value of a parameter that is listed earlier. Sliders and searches respect it. */
    public ParameterBuilder<T> cappedBy(Parameter<? extends Number> other) {
        open().cappedBy = other.name();
        return this;
    }

    /** Allows {@code inf}, which arrives as {@link Parameter#UNBOUNDED} or, for a real number, as infinity. */
    public ParameterBuilder<T> mayBeInfinite() {
        open().mayBeInfinite = true;
        return this;
    }

    /** Allows a duration of 0, for a period that is optional. */
    public ParameterBuilder<T> mayBeZero() {
        open().mayBeZero = true;
        return this;
    }

    /** Suggests the values of usual interest. A span of three decades or more gets a logarithmic slider. */
    public ParameterBuilder<T> slider(double min, double max) {
        Checks.that(min < max, "the slider of " + name + " must run upwards");
        open().slider = new Interval(min, true, max, true);
        return this;
    }

    /** Lets users write a unit after the number, such as {@code 100Mbit/s}. Letter case counts here: b is not B. */
    public ParameterBuilder<T> suffix(String suffix, double factor) {
        open().suffixes.put(suffix, factor);
        return this;
    }

    /** Gives the default as a user would type it, such as {@code "1/3"} or {@code "exp(mean=1)"}. */
    public ParameterBuilder<T> defaultValue(String text) {
        open().defaultValue = text;
        return this;
    }

    /** Gives a numeric default. */
    public ParameterBuilder<T> defaultValue(double value) {
        return defaultValue(Numbers.exact(value));
    }

    /** Takes the default from a parameter that is listed earlier. */
    public ParameterBuilder<T> defaultsTo(Parameter<T> other) {
        open().defaultsTo = other.name();
        return this;
    }

    /** Returns the parameter, after which this builder cannot be changed. */
    public Parameter<T> build() {
        Checks.text(help, "the help of " + name);
        if (waitingRoom != null && defaultValue == null) {
            defaultsTo = waitingRoom.whole();
        }
        Checks.that((defaultValue == null) != (defaultsTo == null), name + " needs exactly one default");
        Checks.that(range.min() <= range.max(), "the range of " + name + " is empty");
        Checks.that(
                slider == null || (range.contains(slider.min()) && range.contains(slider.max())),
                "the slider of " + name + " leaves its range");
        built = true;
        return new Parameter<>(this);
    }

    private ParameterBuilder<T> open() {
        if (built) {
            throw new IllegalStateException(name + " is already built");
        }
        return this;
    }
}
