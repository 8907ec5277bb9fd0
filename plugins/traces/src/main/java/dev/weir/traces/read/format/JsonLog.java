package dev.weir.traces.read.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.weir.api.InputException;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.table.ColumnName;
import dev.weir.traces.read.table.FirstRows;
import dev.weir.traces.read.table.Row;
import dev.weir.traces.read.table.TableStart;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * JSON objects: one a line, one after another, or in an array. Each field that the first ones have is a column, and a
 * nested field is named with the objects around it, as in {@code request.bytes}.
 */
final class JsonLog extends LineFormat {
    private static final Pattern OPENING = Pattern.compile("(?s)(\\[\\s*)?\\{\\s*\".*");
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(JsonReadFeature.ALLOW_YAML_COMMENTS)
            .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            // Web servers write \x22 into what is otherwise JSON.
            .enable(JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Row.MOST_CHARACTERS)
                    .maxNestingDepth(100)
                    .build())
            .build();

    /** A field: its column, if it has held a plain value, and the fields within it. */
    private static final class Field {
        final Map<String, Field> within = new HashMap<>();
        final String path;
        final String name;
        int column = -1;

        Field(String path, String name) {
            this.path = path;
            this.name = name;
        }
    }

    private final Field root = new Field("", "");
    private final List<ColumnName> names = new ArrayList<>();
    private final boolean oneALine;
    private final boolean fenced;
    private final TableStart start;
    private boolean learning = true;
    private boolean sawListOfObjects;

    JsonLog(TextFile text, List<String> lines) throws IOException {
        super(text);
        oneALine = !opening(lines).startsWith("[") && hasAnObjectALine(lines);
        fenced = lines.get(0).startsWith("```");
        FirstRows first = firstRows();
        learning = false;
        if (first.count() <= 1 && sawListOfObjects) {
            throw new InputException(
                    ReadOptions.TRACE,
                    "is one JSON object with a list inside; give that list alone, or its objects one a line");
        }
        start = TableStart.named(names, first);
    }

    static boolean recognises(List<String> lines) {
        return OPENING.matcher(opening(lines)).matches() || hasAnObjectALine(lines);
    }

    private static String opening(List<String> lines) {
        return String.join(
                "", lines.stream().filter(line -> !isRemark(line)).limit(3).toList());
    }

    private static boolean hasAnObjectALine(List<String> lines) {
        return most(lines, line -> OPENING.matcher(line).matches() && (line.endsWith("}") || line.endsWith("},")));
    }

    @Override
    void parse(String line, Row row) throws IOException {
        String text = line.strip();
        if (isRemark(text)) {
            return;
        }
        try (JsonParser parser = JSON.createParser(text.endsWith(",") ? text.substring(0, text.length() - 1) : text)) {
            boolean isObject = parser.nextToken() == JsonToken.START_OBJECT;
            if (isObject) {
                readObject(parser, root, row);
            }
            if (!isObject || parser.nextToken() != null || row.width() == 0) {
                row.reject(text);
            }
        } catch (JsonProcessingException malformed) {
            row.reject(text);
        }
    }

    @Override
    void read(Reader from, Row row, Predicate<Row> goOn) throws IOException {
        if (oneALine) {
            super.read(from, row, goOn);
            return;
        }
        try (JsonParser parser = JSON.createParser(fenced ? afterFence(from) : from)) {
            readObjects(parser, row, goOn);
        }
    }

    private static Reader afterFence(Reader from) throws IOException {
        Reader rest = new BufferedReader(from);
        boolean inFence = false;
        for (int c = rest.read(); c >= 0 && !(inFence && (c == '\n' || c == '\r')); c = rest.read()) {
            inFence |= c == '`';
        }
        return rest;
    }

    private void readObjects(JsonParser parser, Row row, Predicate<Row> goOn) throws IOException {
        try {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token != JsonToken.START_ARRAY && token != JsonToken.END_ARRAY) {
                    row.begin(parser.currentTokenLocation().getLineNr());
                    if (token == JsonToken.START_OBJECT) {
                        readObject(parser, root, row);
                    }
                    if (row.width() == 0) {
                        row.reject(parser.getText());
                    }
                    if (!goOn.test(row)) {
                        return;
                    }
                }
            }
        } catch (JsonProcessingException malformed) {
            // The first rows end wherever the sample does, and a closing fence follows the JSON.
            if (!learning && !(fenced && parser.getParsingContext().inRoot())) {
                throw new InputException(
                        ReadOptions.TRACE,
                        "is cut off or is not valid JSON on line "
                                + parser.currentLocation().getLineNr());
            }
        }
    }

    private void readObject(JsonParser parser, Field object, Row row) throws IOException {
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            Field field = object.within.get(name);
            if (field == null && learning && names.size() < Row.MOST_COLUMNS) {
                field = new Field(object.path.isEmpty() ? name : object.path + "." + name, name);
                object.within.put(name, field);
            }
            JsonToken value = parser.nextToken();
            if (field == null) {
                parser.skipChildren();
            } else if (value == JsonToken.START_OBJECT) {
                readObject(parser, field, row);
            } else if (value == JsonToken.START_ARRAY) {
                readList(parser, field, row);
            } else {
                readValue(parser, field, row);
            }
        }
    }

    /** A list stands for its first value, since tshark wraps every value in one. */
    private void readList(JsonParser parser, Field field, Row row) throws IOException {
        boolean first = true;
        for (JsonToken item = parser.nextToken();
                item != null && item != JsonToken.END_ARRAY;
                item = parser.nextToken()) {
            if (first && item.isScalarValue()) {
                readValue(parser, field, row);
            }
            sawListOfObjects |= item == JsonToken.START_OBJECT;
            parser.skipChildren();
            first = false;
        }
    }

    private void readValue(JsonParser parser, Field field, Row row) throws IOException {
        if (field.column < 0 && learning) {
            field.column = names.stream().map(ColumnName::text).toList().indexOf(field.path);
            if (field.column < 0 && names.size() < Row.MOST_COLUMNS) {
                field.column = names.size();
                names.add(ColumnName.ofField(field.path, field.name));
            }
        }
        if (row.wants(field.column) && parser.currentToken() != JsonToken.VALUE_NULL) {
            row.set(field.column, parser.getText().strip());
        }
    }

    @Override
    public Format format() {
        return Format.JSON;
    }

    @Override
    public String caption() {
        return "a JSON log";
    }

    @Override
    public TableStart start() {
        return start;
    }
}
