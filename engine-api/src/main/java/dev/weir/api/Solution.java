package dev.weir.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a model found. The engine checks it: NaN, infinity or a probability outside 0 to 1 is an error that names the
 * plugin. A measure that is left out is reported as not given by this method.
 */
public final class Solution {
    private final Map<Measure, Value> values = new LinkedHashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private final List<String> leads = new ArrayList<>();
    private final Map<String, String> suggestions = new LinkedHashMap<>();

    /** Starts an empty solution. */
    public Solution() {}

    /** Sets a scalar measure. */
    public Solution set(Measure measure, double value) {
        return set(measure, new Value.Scalar(value));
    }

    /** Sets a measure to any kind of value, such as a {@link Series}. */
    public Solution set(Measure measure, Value value) {
        values.put(measure, value);
        return this;
    }

    /** Says why a measure has no value for this input. */
    public Solution undefined(Measure measure, String reason) {
        return set(measure, new Value.Undefined(Checks.text(reason, "the reason why " + measure + " is undefined")));
    }

    /** Adds a sentence that the user should read beside the result. */
    public Solution warn(String warning) {
        warnings.add(warning);
        return this;
    }

    /** Adds a sentence that informs but is no cause for doubt, such as how a file was read. */
    public Solution note(String note) {
        notes.add(note);
        return this;
    }

    /** Adds a sentence that the answer opens with, such as an assumption on which all its numbers rest. */
    public Solution lead(String sentence) {
        leads.add(sentence);
        return this;
    }

    /**
     * Offers a value, as a user would type it, to any model that has a parameter of this name. Under a name such as
     * {@code packetSize/service}, it is offered as {@code service} to models that have both, instead of the plain one.
     */
    public Solution suggest(String parameter, String value) {
        suggestions.put(parameter, value);
        return this;
    }

    /** Returns the values set so far. */
    public Map<Measure, Value> values() {
        return Collections.unmodifiableMap(values);
    }

    /** Returns the warnings. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Returns the notes. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** Returns the sentences that the answer opens with. */
    public List<String> leads() {
        return List.copyOf(leads);
    }

    /** Returns the values offered to other models, by parameter name. */
    public Map<String, String> suggestions() {
        return Collections.unmodifiableMap(suggestions);
    }
}
