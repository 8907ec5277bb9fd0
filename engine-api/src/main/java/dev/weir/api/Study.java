package dev.weir.api;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A question for the engine, as the user put it: nothing in it has been checked. It is the content of a study file, of
 * an HTTP body and of a share link.
 *
 * <pre>{@code
 * Study.of("mg1k").set("service", "exp(mean=1)").sweep("capacity", "1..50").build()
 * }</pre>
 */
public final class Study implements Serializable {
    private static final long serialVersionUID = 1;

    private final Builder fields;

    private Study(Builder fields) {
        this.fields = fields;
    }

    /** Starts a study of a model. */
    public static Builder of(String model) {
        return new Builder(model);
    }

    /** Returns a builder that holds a copy of this study. */
    public Builder toBuilder() {
        return new Builder(fields.model).overlay(this);
    }

    /** Returns the model's id. */
    public String model() {
        return fields.model;
    }

    /** Returns the method, if the user chose one. */
    public Optional<Method> method() {
        return Optional.ofNullable(fields.method);
    }

    /** Returns values as typed, by name or dotted path. */
    public Map<String, String> parameters() {
        return Collections.unmodifiableMap(fields.parameters);
    }

    /** Returns the swept parameters in order, each with its ranges and single values. */
    public Map<String, List<String>> sweep() {
        return Collections.unmodifiableMap(fields.sweep);
    }

    /** Returns the measures to report; empty means all. */
    public List<String> measures() {
        return fields.measures;
    }

    /** Returns the parameters to make as small as possible, most important first. */
    public List<String> minimise() {
        return fields.minimise;
    }

    /** Returns the parameters to make as large as possible. They rank after those to minimise. */
    public List<String> maximise() {
        return fields.maximise;
    }

    /** Returns the limits, such as {@code loss<=1e-6}. */
    public List<String> require() {
        return fields.require;
    }

    /** Returns the ranges to which searched parameters are confined, such as {@code 1..500}. */
    public Map<String, String> within() {
        return Collections.unmodifiableMap(fields.within);
    }

    /** Returns the variants to compare, by name. Each is laid over this study. */
    public Map<String, Study> scenarios() {
        return Collections.unmodifiableMap(fields.scenarios);
    }

    /** Returns the relative half-width of the losses' 95% intervals at which a simulation stops, if given. */
    public Optional<Double> precision() {
        return Optional.ofNullable(fields.precision);
    }

    /** Returns the time budget of each simulation or search in seconds, if given. */
    public Optional<Double> seconds() {
        return Optional.ofNullable(fields.seconds);
    }

    /** Returns the steps after which each simulation stops, if given. Unlike the clock, this stops every run alike. */
    public Optional<Long> steps() {
        return Optional.ofNullable(fields.steps);
    }

    /** Returns the seed, if given. */
    public Optional<Long> seed() {
        return Optional.ofNullable(fields.seed);
    }

    /** Collects a study. */
    public static final class Builder implements Serializable {
        private static final long serialVersionUID = 1;

        private final Map<String, String> parameters = new LinkedHashMap<>();
        private final Map<String, List<String>> sweep = new LinkedHashMap<>();
        private final Map<String, String> within = new LinkedHashMap<>();
        private final Map<String, Study> scenarios = new LinkedHashMap<>();
        private String model;
        private List<String> measures = List.of();
        private List<String> minimise = List.of();
        private List<String> maximise = List.of();
        private List<String> require = List.of();
        private @Nullable Method method;
        private @Nullable Double precision;
        private @Nullable Double seconds;
        private @Nullable Long seed;
        private @Nullable Long steps;

        private Builder(String model) {
            this.model = model;
        }

        /** Chooses the method. */
        public Builder method(Method chosen) {
            method = chosen;
            return this;
        }

        /** Sets a parameter, by name or dotted path, to text as a user would type it. */
        public Builder set(String path, String value) {
            parameters.put(path, value);
            return this;
        }

        /** Sets a parameter to a number. */
        public Builder set(String path, double value) {
            return set(path, Numbers.exact(value));
        }

        /** Takes back what was set under exactly this name. */
        public Builder unset(String path) {
            parameters.remove(path);
            return this;
        }

        /** Sweeps a parameter over ranges such as {@code 0.1..0.9:0.05} and single values. The first is the x axis. */
        public Builder sweep(String path, String... values) {
            sweep.put(path, List.of(values));
            return this;
        }

        /** Reports only these measures, so that others need not be computed. */
        public Builder measures(String... ids) {
            measures = List.of(ids);
            return this;
        }

        /** Searches for the smallest values of these parameters, most important first. */
        public Builder minimise(String... paths) {
            minimise = List.of(paths);
            return this;
        }

        /** Searches for the largest values of these parameters, most important first. */
        public Builder maximise(String... paths) {
            maximise = List.of(paths);
            return this;
        }

        /** Sets the limits on measures, such as {@code loss<=1e-6}. */
        public Builder require(String... limits) {
            require = List.of(limits);
            return this;
        }

        /** Confines a searched parameter to a range such as {@code 1..500}. */
        public Builder within(String path, String range) {
            within.put(path, range);
            return this;
        }

        /** Adds a variant, which may be of another model. What it sets replaces what this study sets. */
        public Builder scenario(String name, Study variant) {
            scenarios.put(name, variant);
            return this;
        }

        /** Sets the relative half-width at which a simulation stops. */
        public Builder precision(double halfWidth) {
            precision = halfWidth;
            return this;
        }

        /** Sets the time budget of each simulation or search. */
        public Builder seconds(double budget) {
            seconds = budget;
            return this;
        }

        /** Stops each simulation after about so many steps, as a result that the clock stopped reports them. */
        public Builder steps(long budget) {
            steps = budget;
            return this;
        }

        /** Sets the seed. */
        public Builder seed(long value) {
            seed = value;
            return this;
        }

        /** Takes over everything that another study sets, its model included. */
        public Builder overlay(Study study) {
            return overlay(study.fields);
        }

        private Builder overlay(Builder other) {
            model = other.model;
            parameters.putAll(other.parameters);
            sweep.putAll(other.sweep);
            within.putAll(other.within);
            scenarios.putAll(other.scenarios);
            if (!other.minimise.isEmpty() || !other.maximise.isEmpty()) {
                minimise = other.minimise;
                maximise = other.maximise;
            }
            measures = other.measures.isEmpty() ? measures : other.measures;
            require = other.require.isEmpty() ? require : other.require;
            method = other.method == null ? method : other.method;
            precision = other.precision == null ? precision : other.precision;
            seconds = other.seconds == null ? seconds : other.seconds;
            seed = other.seed == null ? seed : other.seed;
            steps = other.steps == null ? steps : other.steps;
            return this;
        }

        /** Returns the study. */
        public Study build() {
            return new Study(new Builder(model).overlay(this));
        }
    }
}
