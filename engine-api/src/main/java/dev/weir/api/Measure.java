package dev.weir.api;

import org.jspecify.annotations.Nullable;

/**
 * One output of a model: what it means and how it is best drawn. Measures are immutable and equal when their ids are;
 * the methods that refine one return a copy.
 */
public final class Measure {
    /** The unit of every probability and share. The engine checks that such values lie between 0 and 1. */
    public static final String PROBABILITY = "probability";

    /** Whether a measure is one number or a curve. */
    public enum Shape {
        SCALAR,
        SERIES
    }

    /** The axis on which a measure is best drawn. */
    public enum Scale {
        LINEAR,
        LOG
    }

    private final String id;
    private final String label;
    private final String unit;
    private final String definition;
    private final XAxis x;
    private final Scale scale;
    private final String chart;

    /** The label is empty for a scalar. */
    private record XAxis(String label, Scale scale, Dimension dimension) {}

    private Measure(String id, String label, String unit, String definition, XAxis x, Scale scale, String chart) {
        this.id = Checks.name(id);
        this.label = Checks.text(label, "the label of " + id);
        this.unit = unit;
        this.definition = Checks.text(definition, "the definition of " + id);
        this.x = x;
        this.scale = scale;
        this.chart = chart;
    }

    /** Describes a number, drawn on a linear axis. The unit may be empty. */
    public static Measure of(String id, String label, String unit, String definition) {
        return new Measure(id, label, unit, definition, new XAxis("", Scale.LINEAR, Dimension.NONE), Scale.LINEAR, "");
    }

    /** Describes a time, a rate or an amount of data, which users see and limit with units. */
    public static Measure of(String id, String label, Dimension dimension, String definition) {
        return of(id, label, dimension.unit(), definition);
    }

    /** Describes a probability that may be tiny, drawn on a log axis. */
    public static Measure probability(String id, String label, String definition) {
        return of(id, label, PROBABILITY, definition).on(Scale.LOG);
    }

    /** Describes a share, such as utilisation, drawn on a linear axis. */
    public static Measure share(String id, String label, String definition) {
        return of(id, label, PROBABILITY, definition);
    }

    /** Returns this measure as a series over the named x axis. */
    public Measure over(String axis) {
        return over(axis, Scale.LINEAR);
    }

    /** Returns this measure as a series over the named x axis, which is drawn on this scale. */
    public Measure over(String axis, Scale axisScale) {
        return over(axis, axisScale, Dimension.NONE);
    }

    /** Returns this measure as a series over an x axis that has a unit, such as time. */
    public Measure over(String axis, Scale axisScale, Dimension axisDimension) {
        return new Measure(
                id,
                label,
                unit,
                definition,
                new XAxis(Checks.text(axis, "the x axis of " + id), axisScale, axisDimension),
                scale,
                chart);
    }

    /** Returns this measure drawn on another scale. */
    public Measure on(Scale newScale) {
        return new Measure(id, label, unit, definition, x, newScale, chart);
    }

    /** Returns this series drawn in the same chart as another. */
    public Measure drawnWith(Measure other) {
        return new Measure(id, label, unit, definition, x, scale, other.chart());
    }

    /** Returns the name in results and requirements. */
    public String id() {
        return id;
    }

    /** Returns the caption. */
    public String label() {
        return label;
    }

    /** Returns the unit, or the empty string. */
    public String unit() {
        return unit;
    }

    /** Returns what the number measures, which follows from its unit. */
    public Dimension dimension() {
        return Dimension.ofUnit(unit);
    }

    /** Returns what a series' x axis measures. */
    public Dimension xDimension() {
        return x.dimension;
    }

    /** Returns exactly what is measured. */
    public String definition() {
        return definition;
    }

    /** Returns whether this is a number or a series. */
    public Shape shape() {
        return x.label.isEmpty() ? Shape.SCALAR : Shape.SERIES;
    }

    /** Returns the caption of a series' x axis; empty for a scalar. */
    public String xLabel() {
        return x.label;
    }

    /** Returns the scale of a series' x axis. */
    public Scale xScale() {
        return x.scale;
    }

    /** Returns the axis on which it is best drawn. */
    public Scale scale() {
        return scale;
    }

    /** Returns the id of the series whose chart this one shares; by default its own. */
    public String chart() {
        return chart.isEmpty() ? id : chart;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Measure measure && id.equals(measure.id);
    }

    @Override
    public int hashCode() {
        return id.hashCode();
    }

    @Override
    public String toString() {
        return id;
    }
}
