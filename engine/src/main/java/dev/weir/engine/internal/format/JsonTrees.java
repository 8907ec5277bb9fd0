package dev.weir.engine.internal.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.weir.api.InputException;
import dev.weir.engine.Limits;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** JSON to and from plain maps and lists. Jackson's streaming layer is enough for this, and starts far sooner than its binding. */
public final class JsonTrees {
    private JsonTrees() {}

    /** Keeps Jackson from being loaded by a command that only builds trees. */
    private static final class Jackson {
        static final JsonFactory FACTORY = JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .enable(
                        JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                        JsonReadFeature.ALLOW_JAVA_COMMENTS,
                        JsonReadFeature.ALLOW_YAML_COMMENTS,
                        JsonReadFeature.ALLOW_TRAILING_COMMA)
                .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
                .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(Limits.NESTING)
                        .build())
                .build();
    }

    /** Numbers that are written as an array without being boxed. */
    public record Doubles(int size, IntToDoubleFunction at) {}

    /**
     * Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, into maps, lists, strings, booleans, nulls and
     * {@link BigDecimal}s.
     *
     * @throws InputException against {@code field}, with the line and column of the fault
     */
    public static @Nullable Object read(String field, byte[] json) {
        try (JsonParser parser = Jackson.FACTORY.createParser(json)) {
            if (parser.nextToken() == null) {
                throw new InputException(field, "is empty; it must be JSON such as {\"model\": \"mg1k\"}");
            }
            Object value = read(parser);
            if (parser.nextToken() != null) {
                throw new InputException(field, "has more text after the end of its JSON");
            }
            return value;
        } catch (JsonProcessingException malformed) {
            JsonLocation at = malformed.getLocation();
            String where = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            // Jackson's message goes on to name its own settings, which a user cannot change.
            String why = malformed
                    .getOriginalMessage()
                    .replaceFirst("(?s)(: enable `|, from `| \\(start marker| \\(for | \\(not recognized).*", "");
            throw new InputException(
                    field,
                    "is not valid JSON" + where + ": " + why
                            + (why.contains("UTF-8") ? "; save the file as UTF-8" : ""));
        } catch (IOException | NumberFormatException unreadable) {
            throw new InputException(field, "is not valid JSON: " + unreadable.getMessage());
        }
    }

    private static @Nullable Object read(JsonParser parser) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            Map<String, @Nullable Object> object = new LinkedHashMap<>();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String name = parser.currentName();
                parser.nextToken();
                object.put(name, read(parser));
            }
            return object;
        }
        if (token == JsonToken.START_ARRAY) {
            List<@Nullable Object> array = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                array.add(read(parser));
            }
            return array;
        }
        if (token.isNumeric()) {
            // Some writers put out a bare NaN. As text, it is refused under its own field's name.
            return parser.isNaN() ? parser.getText() : parser.getDecimalValue();
        }
        if (token.isBoolean()) {
            return parser.getBooleanValue();
        }
        return token == JsonToken.VALUE_NULL ? null : parser.getText();
    }

    /** Returns compact JSON for maps, lists, numbers, booleans and text. A map's empty {@link Optional}s are left out. */
    public static String text(Object value) {
        StringWriter text = new StringWriter();
        write(value, text, false);
        return text.toString();
    }

    /** Writes what {@link #text} returns, indented if asked, and leaves the writer open. */
    public static void write(Object value, Writer out, boolean indented) {
        try (JsonGenerator generator = Jackson.FACTORY.createGenerator(out)) {
            if (indented) {
                Separators separators = Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                        .withObjectEmptySeparator("")
                        .withArrayEmptySeparator("");
                generator.setPrettyPrinter(
                        new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
            }
            write(value, generator);
            generator.writeRaw(indented ? "\n" : "");
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
    }

    private static void write(Object value, JsonGenerator out) throws IOException {
        if (value instanceof Map<?, ?> object) {
            out.writeStartObject();
            for (Map.Entry<?, ?> entry : object.entrySet()) {
                Object member =
                        entry.getValue() instanceof Optional<?> optional ? optional.orElse(null) : entry.getValue();
                if (member != null) {
                    out.writeFieldName(entry.getKey().toString());
                    write(member, out);
                }
            }
            out.writeEndObject();
        } else if (value instanceof Iterable<?> array) {
            out.writeStartArray();
            for (Object item : array) {
                write(item, out);
            }
            out.writeEndArray();
        } else if (value instanceof Doubles doubles) {
            out.writeStartArray();
            for (int i = 0; i < doubles.size(); i++) {
                writeNumber(doubles.at().applyAsDouble(i), out);
            }
            out.writeEndArray();
        } else if (value instanceof Double number) {
            writeNumber(number, out);
        } else if (value instanceof Number || value instanceof Boolean) {
            out.writeRawValue(value.toString());
        } else {
            out.writeString(value.toString());
        }
    }

    private static void writeNumber(double number, JsonGenerator out) throws IOException {
        if (number == Math.rint(number) && Math.abs(number) < 1e15) {
            out.writeNumber((long) number);
        } else {
            out.writeNumber(number);
        }
    }

    /** Returns an object with these names and values, given in turn, in this order. */
    public static Map<String, Object> object(Object... namesAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            object.put((String) namesAndValues[i], namesAndValues[i + 1]);
        }
        return object;
    }
}
