package dev.weir.api;

import java.util.Locale;

/**
 * What a number measures. Once a parameter or a measure declares this, users may type it with a unit, such as
 * {@code 20ms}, and see it with one. A plugin only ever meets plain numbers in the {@linkplain #storedUnit stored unit}.
 */
public enum Dimension {
    /** A count, a probability or anything else that takes no unit. */
    NONE("", ""),
    /** A duration. */
    TIME("time", "s"),
    /** Events in a unit of time. */
    RATE("per time", "/s"),
    /** An amount of data. */
    DATA("bytes", "B"),
    /** Data in a unit of time. */
    DATA_RATE("bytes/s", "B/s");

    private final String unit;
    private final String storedUnit;

    Dimension(String unit, String storedUnit) {
        this.unit = unit;
        this.storedUnit = storedUnit;
    }

    /** Returns the dimension that a parameter's or a measure's unit stands for; {@link #NONE} for any other text. */
    static Dimension ofUnit(String unit) {
        for (Dimension dimension : values()) {
            if (dimension.unit.equals(unit)) {
                return dimension;
            }
        }
        return NONE;
    }

    /** Returns the name in metadata, such as {@code data-rate}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns the {@linkplain Parameter#unit unit} of a parameter or a measure that has this dimension. */
    public String unit() {
        return unit;
    }

    /** Returns the unit that a typed value is converted to. A study of bare numbers keeps its own unit of time. */
    public String storedUnit() {
        return storedUnit;
    }
}
