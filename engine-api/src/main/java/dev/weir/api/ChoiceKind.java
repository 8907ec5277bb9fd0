package dev.weir.api;

import java.util.Locale;

/** The families of {@link Choice}, each with the interface under which plugins supply it. */
public enum ChoiceKind {
    TIME("time distribution", TimeDistribution.class),
    SIZE("size distribution", SizeDistribution.class),
    ARRIVALS("arrival pattern", ArrivalPattern.class),
    SCHEME("discard scheme", DiscardScheme.class),
    CONTROL("congestion control", CongestionControl.class);

    private final String label;
    private final Class<? extends Choice<?>> service;

    ChoiceKind(String label, Class<? extends Choice<?>> service) {
        this.label = label;
        this.service = service;
    }

    /** Returns the name in metadata. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the name in messages. */
    public String label() {
        return label;
    }

    /** Returns the interface that {@code ServiceLoader} looks up. */
    public Class<? extends Choice<?>> service() {
        return service;
    }
}
