package dev.weir.api;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Everything that the host knows about a model. */
public final class ModelInfo {
    private static final int USUAL_HEADLINE = 4;

    private final String id;
    private final String title;
    private final String summary;
    private final List<String> assumptions;
    private final String citation;
    private final List<Parameter<?>> parameters;
    private final List<Measure> measures;
    private final List<Method> methods;
    private final List<Preset> presets;
    private final Map<String, Trend> trends;
    private final Map<String, Function<Arguments, Trend>> conditionalTrends;
    private final boolean fitsFiles;
    private final boolean inSeconds;
    private final List<Measure> headline;
    private final @Nullable Measure load;
    private final @Nullable Topic topic;

    /**
     * A question under which the dashboard offers models. Models that give the same question are listed together.
     *
     * @param question in the user's words, such as "Size a service's queue"
     * @param rank lower ranks come first, among questions and among the models of one; the built-in ones are below 100
     */
    public record Topic(String question, int rank) {}

    private ModelInfo(Builder builder) {
        id = Checks.id(builder.id);
        title = Checks.text(builder.title, "the title of " + id);
        summary = Checks.text(builder.summary, "the summary of " + id);
        assumptions = List.copyOf(builder.assumptions);
        citation = builder.citation;
        parameters = Checks.parameters(builder.parameters);
        measures = Checks.distinct(builder.measures, Measure::id);
        methods = builder.methods.isEmpty() ? List.of(Method.EXACT) : List.copyOf(builder.methods);
        presets = Checks.distinct(builder.presets, Preset::id);
        trends = Map.copyOf(builder.trends);
        conditionalTrends = Map.copyOf(builder.conditionalTrends);
        fitsFiles = builder.fitsFiles;
        inSeconds = builder.inSeconds;
        headline = builder.headline.isEmpty()
                ? measures.stream()
                        .filter(measure -> measure.shape() == Measure.Shape.SCALAR)
                        .limit(USUAL_HEADLINE)
                        .toList()
                : List.copyOf(builder.headline);
        load = builder.load;
        topic = builder.topic;
        Checks.that(measures.containsAll(headline), "the headline of " + id + " has a measure that is not listed");
        Checks.that(load == null || measures.contains(load), "the load of " + id + " is not listed as a measure");
        Checks.that(!measures.isEmpty(), id + " needs at least one measure");
    }

    /** Starts a description. A summary and one measure are required. */
    public static Builder builder(String id, String title) {
        return new Builder(id, title);
    }

    /** Returns the name that users type. */
    public String id() {
        return id;
    }

    /** Returns the caption. */
    public String title() {
        return title;
    }

    /** Returns what the model is for, in a practitioner's words. */
    public String summary() {
        return summary;
    }

    /** Returns what must hold for the results to apply. */
    public List<String> assumptions() {
        return assumptions;
    }

    /** Returns the source, or the empty string. */
    public String citation() {
        return citation;
    }

    /** Returns the parameters in the order of the form. */
    public List<Parameter<?>> parameters() {
        return parameters;
    }

    /** Returns the measures, most important first. */
    public List<Measure> measures() {
        return measures;
    }

    /** Returns the methods in order of preference. */
    public List<Method> methods() {
        return methods;
    }

    /** Returns the ready-made studies. The dashboard opens the first. */
    public List<Preset> presets() {
        return presets;
    }

    /** Returns what the model promises about a measure as the parameter at a dotted path grows. */
    public Trend trend(Measure measure, String path) {
        return trends.getOrDefault(trendKey(measure, path), Trend.UNKNOWN);
    }

    /** Returns what the model promises about a measure as a parameter grows, with the others as they are here. */
    public Trend trend(Measure measure, String path, Arguments others) {
        Function<Arguments, Trend> conditional = conditionalTrends.get(trendKey(measure, path));
        return conditional == null || trend(measure, path) != Trend.UNKNOWN
                ? trend(measure, path)
                : conditional.apply(others);
    }

    private static String trendKey(Measure measure, String path) {
        return measure.id() + " " + path;
    }

    /** Says whether this is the model that {@code weir fit} and a dropped file go to. */
    public boolean fitsFiles() {
        return fitsFiles;
    }

    /** Says whether times are always seconds. Otherwise a study of bare numbers keeps its own unit of time. */
    public boolean isInSeconds() {
        return inSeconds;
    }

    /** Returns the few measures that a summary shows, most important first. */
    public List<Measure> headline() {
        return headline;
    }

    /** Returns the measure that is the offered load, if the model names one. */
    public Optional<Measure> load() {
        return Optional.ofNullable(load);
    }

    /** Returns the question under which the model is offered, if it names one. */
    public Optional<Topic> topic() {
        return Optional.ofNullable(topic);
    }

    /** Collects a description. The methods that take several items add to those given before. */
    public static final class Builder {
        private final String id;
        private final String title;
        private final List<String> assumptions = new ArrayList<>();
        private final List<Parameter<?>> parameters = new ArrayList<>();
        private final List<Measure> measures = new ArrayList<>();
        private final Set<Method> methods = EnumSet.noneOf(Method.class);
        private final List<Preset> presets = new ArrayList<>();
        private final Map<String, Trend> trends = new HashMap<>();
        private final Map<String, Function<Arguments, Trend>> conditionalTrends = new HashMap<>();
        private String summary = "";
        private String citation = "";
        private boolean fitsFiles;
        private boolean inSeconds;
        private final List<Measure> headline = new ArrayList<>();
        private @Nullable Measure load;
        private @Nullable Topic topic;

        private Builder(String id, String title) {
            this.id = id;
            this.title = title;
        }

        /** Says in one paragraph what the model is for. */
        public Builder summary(String text) {
            summary = text;
            return this;
        }

        /** Adds assumptions, a sentence each. */
        public Builder assumptions(String... sentences) {
            assumptions.addAll(List.of(sentences));
            return this;
        }

        /** Names the source by author and title. */
        public Builder citation(String text) {
            citation = text;
            return this;
        }

        /** Adds parameters. */
        public Builder parameters(Parameter<?>... more) {
            parameters.addAll(List.of(more));
            return this;
        }

        /** Adds measures. */
        public Builder measures(Measure... more) {
            return measures(List.of(more));
        }

        /** Adds measures. */
        public Builder measures(List<Measure> more) {
            measures.addAll(more);
            return this;
        }

        /** Lists the methods. Without this, the model is exact only. */
        public Builder methods(Method... more) {
            methods.addAll(List.of(more));
            return this;
        }

        /** Adds ready-made studies. */
        public Builder presets(List<Preset> more) {
            presets.addAll(more);
            return this;
        }

        /** Promises that these measures never fall as the parameter at a dotted path grows, whatever the others are. */
        public Builder rising(String path, Measure... which) {
            return promise(Trend.RISES, path, which);
        }

        /**
         * Promises that these measures never rise as the parameter at a dotted path grows, whatever the others are. The
         * path {@code "capacity+threshold"} stands for a parameter and one that it caps growing together while equal.
         */
        public Builder falling(String path, Measure... which) {
            return promise(Trend.FALLS, path, which);
        }

        /**
         * Promises a trend that holds only for some inputs. A search tests the condition once, so it should rest on options,
         * kinds of choice and what is absent, and not on numbers that might be searched.
         */
        public Builder trendWhile(Predicate<Arguments> condition, Trend trend, String path, Measure... which) {
            for (Measure measure : which) {
                conditionalTrends.merge(
                        trendKey(measure, path),
                        others -> condition.test(others) ? trend : Trend.UNKNOWN,
                        (earlier, later) -> others ->
                                earlier.apply(others) == Trend.UNKNOWN ? later.apply(others) : earlier.apply(others));
            }
            return this;
        }

        /** Marks a model that describes the file in its file parameter and {@linkplain Solution#suggest suggests}. */
        public Builder fitsFiles() {
            fitsFiles = true;
            return this;
        }

        /** Says that times are always seconds, as they are in a capture or on a link with a speed. */
        public Builder inSeconds() {
            inSeconds = true;
            return this;
        }

        /** Picks the few measures that a summary shows, and leads with the first. By default they are the first four scalars. */
        public Builder headline(Measure... which) {
            headline.addAll(List.of(which));
            return this;
        }

        /**
         * Names the measure that is the work offered over the work that the servers can do. Above 1, Weir says up front that
         * the system is overloaded, and that no buffer brings the share of work that is lost below 1 - 1/load.
         */
        public Builder load(Measure measure) {
            load = measure;
            return this;
        }

        /** Offers the model under a question; see {@link Topic}. Its first preset is what the question opens. */
        public Builder topic(String question, int rank) {
            topic = new Topic(Checks.text(question, "the topic of " + id), rank);
            return this;
        }

        /** Returns the description. */
        public ModelInfo build() {
            return new ModelInfo(this);
        }

        private Builder promise(Trend trend, String path, Measure[] which) {
            for (Measure measure : which) {
                trends.put(trendKey(measure, path), trend);
            }
            return this;
        }
    }
}
