package dev.weir.engine.internal.input;

import dev.weir.api.Dimension;
import dev.weir.api.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The times and rates of one problem, which say together whether it is in seconds or keeps a unit of its own. */
public final class TimeUnits {
    private final List<Entry> entries = new ArrayList<>();

    /** @param field a parameter's path, or the text of a limit */
    private record Entry(String field, Dimension dimension, Quantity quantity, boolean isDefault) {}

    /** Records a value of a field that has this dimension. */
    public void add(String field, Dimension dimension, Quantity quantity, boolean isDefault) {
        if (dimension != Dimension.NONE && dimension != Dimension.DATA) {
            entries.add(new Entry(field, dimension, quantity, isDefault));
        }
    }

    /** Takes back a field that has no effect. */
    void forget(String field) {
        entries.removeIf(entry -> entry.field.equals(field));
    }

    /** Says whether any of them carries a unit, which makes the bare ones seconds. */
    public boolean inSeconds() {
        return entries.stream().anyMatch(entry -> entry.quantity.hasUnit());
    }

    /**
     * Returns a warning for each bare time or rate that stands beside one with a unit, but for these fields.
     *
     * @param alwaysSeconds whether the model knows no other unit of time, so that a default's unit changes nothing
     */
    public List<String> warnings(Set<String> except, boolean alwaysSeconds) {
        if (entries.stream().noneMatch(entry -> entry.quantity.hasUnit() && !(alwaysSeconds && entry.isDefault))) {
            return List.of();
        }
        Map<String, String> warnings = new LinkedHashMap<>();
        for (Entry entry : entries) {
            if (!entry.quantity.hasUnit() && isTimeOrRate(entry, except)) {
                String value = Numbers.exact(entry.quantity.value());
                warnings.putIfAbsent(
                        entry.field,
                        entry.field + (entry.isDefault ? " was left at its default, " + value + ", which" : "")
                                + " has no unit, so it is read as " + value
                                + (entry.dimension == Dimension.TIME ? " s" : " a second") + ". Give it a unit, as in "
                                + Unit.example(entry.dimension) + ".");
            }
        }
        return List.copyOf(warnings.values());
    }

    /** Returns the power of 1,000 that is nearest to the typical time, leaving these fields out. */
    public double scale(Set<String> except) {
        double typical = entries.stream()
                .filter(entry -> isTimeOrRate(entry, except))
                .mapToDouble(entry -> (entry.dimension == Dimension.TIME ? 1 : -1) * Math.log10(entry.quantity.value()))
                .average()
                .orElse(0);
        // A little off the half, so that round inputs do not fall to either side by rounding.
        return Double.parseDouble("1e" + 3 * (int) Math.floor(typical / 3 + 0.501));
    }

    private static boolean isTimeOrRate(Entry entry, Set<String> except) {
        double value = entry.quantity.value();
        return entry.dimension != Dimension.DATA_RATE
                && value > 0
                && Double.isFinite(value)
                && !except.contains(entry.field);
    }
}
