package dev.weir.api;

/** The checked values of a model's or a choice's parameters, defaults filled in. */
public interface Arguments {
    /**
     * Returns a parameter's value.
     *
     * @throws IllegalArgumentException if the description does not list the parameter
     */
    <T> T get(Parameter<T> parameter);

    /** Says whether a parameter has a value; one that {@linkplain ParameterBuilder#absentAs may be absent} need not. */
    default boolean has(Parameter<?> parameter) {
        return true;
    }

    /** Says whether the user gave a value, rather than leaving the parameter at its default. */
    default boolean isGiven(Parameter<?> parameter) {
        return true;
    }

    /**
     * Returns the dimension of a value. That is the parameter's own, except that a {@linkplain ParameterBuilder#space size
     * of a buffer} that was given in bytes has that of data, and so has a scheme whose capacity was.
     */
    default Dimension dimension(Parameter<?> parameter) {
        return parameter.dimension();
    }
}
