package dev.weir.engine;

import dev.weir.api.Dimension;
import dev.weir.api.InputError;
import dev.weir.api.Method;
import dev.weir.api.ModelInfo;
import dev.weir.api.Series;
import dev.weir.api.Value;
import dev.weir.engine.internal.run.Answer;
import dev.weir.engine.internal.wording.Phrases;
import dev.weir.engine.internal.wording.Sentences;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The answer at one point of a study, or the error that stands in its place. */
public final class Result implements Serializable {
    private static final long serialVersionUID = 2;

    private final Answer answer;

    /** Gone after serialisation, by when the words have been made. */
    private final transient ModelInfo info;

    private @Nullable String sentence;
    private @Nullable List<Figure> headline;

    /**
     * One of the few measures that matter most, as people read it.
     *
     * @param measure its id
     * @param label its caption
     * @param text its value with a unit, such as "4.5 ms"
     * @param interval the 95% interval of a simulated value, such as "4.3 ms to 4.7 ms"; otherwise empty
     */
    public record Figure(String measure, String label, String text, String interval) implements Serializable {}

    Result(Answer answer, ModelInfo info) {
        this.answer = answer;
        this.info = info;
    }

    Answer answer() {
        return answer;
    }

    ModelInfo info() {
        return info;
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        sentence = sentence();
        headline = headline();
        out.defaultWriteObject();
    }

    /** Returns the answer in plain words: a sentence, or a few if there is an overload or an assumption to state first. */
    public String sentence() {
        return sentence != null ? sentence : new Sentences(answer, info).whole();
    }

    /** Returns the few measures that matter most, with units. */
    public List<Figure> headline() {
        return headline != null ? headline : new Phrases(answer, info).headline();
    }

    /** Says whether its times are seconds. A study of bare numbers keeps a unit of time of its own. */
    public boolean isInSeconds() {
        return answer.inSeconds;
    }

    /** Returns the dimension of each numeric parameter whose unit is known, by path. Their values are in its stored unit. */
    public Map<String, Dimension> dimensions() {
        return Collections.unmodifiableMap(answer.dimensions);
    }

    /** Returns the dimension of a swept value in {@link #at}, which is none if its unit is not known. */
    public Dimension dimensionAt(String path) {
        return answer.atDimensions.getOrDefault(path, Dimension.NONE);
    }

    /** Returns why some simulated measures cannot be trusted, by measure id. The warnings say so too. */
    public Map<String, String> doubts() {
        return Collections.unmodifiableMap(answer.doubts);
    }

    /** Returns the sentences that the model's answer opens with, such as an assumption. {@link #sentence} includes them. */
    public List<String> leads() {
        return Collections.unmodifiableList(answer.leads);
    }

    /** Returns sentences that inform but are no cause for doubt, such as how a file was read. */
    public List<String> notes() {
        return Collections.unmodifiableList(answer.notes);
    }

    /** Returns the model's id. */
    public String model() {
        return answer.model;
    }

    /** Returns the scenario's name, or the empty string. */
    public String scenario() {
        return answer.scenario;
    }

    /** Returns the method that made it; empty if the point failed. */
    public Optional<Method> method() {
        return Optional.ofNullable(answer.method);
    }

    /** Returns the swept parameters' values, as numbers or text. */
    public Map<String, Object> at() {
        return Collections.unmodifiableMap(answer.at);
    }

    /** Returns all parameters, defaults and found values included, as numbers or text that reads back the same. */
    public Map<String, Object> parameters() {
        return Collections.unmodifiableMap(answer.parameters);
    }

    /** Returns the values by measure id. */
    public Map<String, Value> measures() {
        return Collections.unmodifiableMap(answer.measures);
    }

    /**
     * Returns a computed or estimated number.
     *
     * @throws IllegalArgumentException if the measure is absent, undefined or a series
     */
    public double number(String measure) {
        Value value = answer.measures.get(measure);
        double number = Answer.number(value);
        if (!Double.isNaN(number)) {
            return number;
        }
        throw new IllegalArgumentException(
                measure + " is not a number here: " + (answer.error == null ? value : answer.error));
    }

    /**
     * Returns a series.
     *
     * @throws IllegalArgumentException if the measure is absent, undefined or a number
     */
    public Series series(String measure) {
        if (answer.measures.get(measure) instanceof Series series) {
            return series;
        }
        throw new IllegalArgumentException(measure + " is not a series here: " + answer.measures.get(measure));
    }

    /** Returns sentences to read beside the result. */
    public List<String> warnings() {
        return Collections.unmodifiableList(answer.warnings);
    }

    /** Returns values that the model offers to other models, by parameter name. */
    public Map<String, String> suggestions() {
        return Collections.unmodifiableMap(answer.suggestions);
    }

    /** Returns how the result stands against each of the study's limits. */
    public List<LimitReport> limits() {
        return answer.verdicts.stream().map(LimitReport::new).toList();
    }

    /** Returns what the search found, if the study has one. */
    public Optional<SearchReport> search() {
        return Optional.ofNullable(answer.search);
    }

    /** Returns how the simulation went, if this is one. */
    public Optional<SimulationReport> simulation() {
        return Optional.ofNullable(answer.simulation);
    }

    /** Returns why the point failed, if it did. A plugin's failure has the field {@code plugin}. */
    public Optional<InputError> error() {
        return Optional.ofNullable(answer.error);
    }
}
