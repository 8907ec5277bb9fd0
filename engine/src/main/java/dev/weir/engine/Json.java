package dev.weir.engine;

import dev.weir.engine.internal.format.JsonTrees;
import java.io.Writer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * JSON to and from plain maps and lists.
 *
 * @deprecated It was never meant for use outside Weir. Use {@link StudyJson#read} and {@link Format#JSON}, or any JSON library.
 */
@Deprecated(since = "0.2.0")
public final class Json {
    private Json() {}

    /** Reads JSON into maps, lists, strings, booleans, nulls and decimals, or refuses it against the field. */
    public static @Nullable Object read(String field, byte[] json) {
        return JsonTrees.read(field, json);
    }

    /** Returns compact JSON for maps, lists, numbers, booleans and text. */
    public static String text(Object value) {
        return JsonTrees.text(value);
    }

    /** Writes what {@link #text} returns, indented if asked, and leaves the writer open. */
    public static void write(Object value, Writer out, boolean indented) {
        JsonTrees.write(value, out, indented);
    }

    /** Returns an object with these names and values, given in turn. */
    public static Map<String, Object> object(Object... namesAndValues) {
        return JsonTrees.object(namesAndValues);
    }
}
