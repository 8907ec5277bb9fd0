package dev.weir.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Compares today's output with the release's, as a script would meet it. What the release gave must still be there, in its
 * place and with its value. More may follow it, and sentences may be reworded.
 *
 * @param simulated whether the numbers are estimates, which another run need not repeat
 * @param searched whether they were taken at a real value that a search found, and so share its error
 */
record ReleasedOutput(boolean simulated, boolean searched) {
    private static final double EXACT = 1e-9;

    /** The error that percentiles and searches aim at. */
    private static final double NUMERICAL = 1e-6;

    /** A table has six digits. */
    private static final double PRINTED = 1e-5;

    private static final Set<String> FREE_TO_CHANGE =
            Set.of("warnings", "message", "undefined", "evaluations", "margin", "steps", "reached");
    private static final Pattern NUMBER = Pattern.compile("(?<![\\w.])-?\\d+(\\.\\d+)?(e-?\\d+)?");
    private static final Pattern MARGIN = Pattern.compile("\\S+%(?= )");

    void assertJson(String path, JsonNode released, JsonNode today) {
        if (simulated && released.has("low")) {
            assertThat(today.path("value").asDouble(Double.NaN))
                    .as(path)
                    .isCloseTo(released.get("value").asDouble(), within(width(released) + width(today)));
        } else if (released.isObject()) {
            released.properties().forEach(member -> {
                String name = member.getKey();
                assertThat(today.has(name)).as("%s has %s", path, name).isTrue();
                if (!FREE_TO_CHANGE.contains(name)) {
                    assertJson(path + "/" + name, member.getValue(), today.get(name));
                }
            });
        } else if (released.isArray()) {
            assertThat(today.size()).as("the length of " + path).isEqualTo(released.size());
            IntStream.range(0, released.size()).forEach(i -> assertJson(path + "/" + i, released.get(i), today.get(i)));
        } else if (released.isNumber() && today.isNumber()) {
            double tolerance = searched || path.matches(".*/wait(P\\d+|Tail).*") ? NUMERICAL : EXACT;
            assertThat(today.asDouble())
                    .as(path)
                    .isCloseTo(released.asDouble(), within(tolerance * Math.abs(released.asDouble())));
        } else {
            assertThat(today).as(path).isEqualTo(released);
        }
    }

    private static double width(JsonNode estimate) {
        return estimate.path("high").asDouble() - estimate.path("low").asDouble();
    }

    /** New measures come as further rows, or as further columns before the note. */
    void assertCsv(String released, String today) {
        List<List<String>> before = rows(released);
        List<List<String>> after = rows(today);
        assertThat(after.get(0)).contains("note").doesNotHaveDuplicates();
        assertThat(after).hasSizeGreaterThanOrEqualTo(before.size());
        for (int row = 0; row < before.size(); row++) {
            List<String> cells = before.get(row).subList(0, before.get(row).size() - 1);
            assertThat(startsWith(after.get(row), cells))
                    .as("the row %s starts with %s", after.get(row), cells)
                    .isTrue();
        }
    }

    /** Leaves out the rows that hold only a note. */
    private static List<List<String>> rows(String csv) {
        List<List<String>> rows = CsvReader.builder().ofCsvRecord(csv).stream()
                .map(CsvRecord::getFields)
                .toList();
        int measure = rows.get(0).indexOf("measure");
        return rows.stream()
                .filter(row -> measure < 0 || !row.get(measure).isEmpty())
                .toList();
    }

    /** Each line must still be there, in its order. Lines may come between them, and words after them. */
    void assertTable(String released, String today) {
        Iterator<List<String>> after = today.lines().map(ReleasedOutput::words).iterator();
        withoutCaptions(released).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("Note:"))
                .forEach(line -> {
                    boolean found = false;
                    while (!found && after.hasNext()) {
                        found = keeps(after.next(), words(line));
                    }
                    assertThat(found)
                            .as("the line%n%s%nis in its place in%n%s", line, today)
                            .isTrue();
                });
    }

    /** Cuts off the column headed "meaning", which is for people to read. */
    private static List<String> withoutCaptions(String table) {
        List<String> lines = new ArrayList<>();
        int width = Integer.MAX_VALUE;
        for (String line : table.lines().toList()) {
            lines.add(line.substring(0, Math.min(width, line.length())));
            if (line.isEmpty() || line.endsWith(" meaning")) {
                width = line.isEmpty() ? Integer.MAX_VALUE : line.lastIndexOf(' ');
            }
        }
        return lines;
    }

    /** Parameters are named, so new ones may stand among them. */
    private boolean keeps(List<String> today, List<String> released) {
        return released.stream().allMatch(word -> word.contains("="))
                ? released.stream().allMatch(word -> today.stream().anyMatch(other -> same(word, other)))
                : startsWith(today, released);
    }

    /** A margin near 0 is all rounding, and an error's text is free. */
    private static List<String> words(String line) {
        return List.of(MARGIN.matcher(line)
                .replaceAll("%")
                .replaceAll("error: .*", "error:")
                .strip()
                .split(" +", -1));
    }

    private boolean startsWith(List<String> today, List<String> released) {
        return today.size() >= released.size()
                && IntStream.range(0, released.size()).allMatch(i -> same(released.get(i), today.get(i)));
    }

    private boolean same(String released, String today) {
        if (released.equals("time") && today.equals("s")) {
            return true; // A trace's times were always seconds, and now say so.
        }
        if (!NUMBER.matcher(released)
                .replaceAll("#")
                .equals(NUMBER.matcher(today).replaceAll("#"))) {
            return false;
        }
        double[] before = numbers(released);
        double[] after = numbers(today);
        return simulated
                || IntStream.range(0, before.length)
                        .allMatch(i -> Math.abs(after[i] - before[i]) <= PRINTED * Math.abs(before[i]));
    }

    private static double[] numbers(String text) {
        return NUMBER.matcher(text)
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .toArray();
    }
}
