package dev.weir.testkit;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.weir.api.Series;
import dev.weir.engine.Result;
import dev.weir.engine.StudyJson;
import dev.weir.engine.internal.format.JsonTrees;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicTest;

/**
 * Turns a file of expected values into tests. The file is a JSON list of studies, each with three more members:
 * {@code expect} (numbers or lists, by measure or searched parameter), a relative {@code tolerance} (one
 * for all, or one for each of those), and the {@code origin} of the values.
 */
public final class ReferenceCases {
    private ReferenceCases() {}

    /** Returns a test for each case in a class-path resource, for a {@code @TestFactory}. */
    public static Stream<DynamicTest> in(String resource) {
        try (InputStream file = ReferenceCases.class.getClassLoader().getResourceAsStream(resource)) {
            byte[] json = requireNonNull(file, "no resource " + resource).readAllBytes();
            return ((List<?>) requireNonNull(JsonTrees.read(resource, json)))
                    .stream().map(item -> test((Map<?, ?>) item));
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static DynamicTest test(Map<?, ?> members) {
        Map<?, ?> study = new LinkedHashMap<>(members);
        Map<?, ?> expected = (Map<?, ?>) requireNonNull(study.remove("expect"), "a case needs expect");
        Object tolerance = study.remove("tolerance");
        String name =
                JsonTrees.text(study) + ", from " + requireNonNull(study.remove("origin"), "a case needs its origin");
        return dynamicTest(name, () -> {
            Result result = Studies.engine().run(StudyJson.fromTree(study)).single();
            expected.forEach((id, value) -> compare(
                    result,
                    id.toString(),
                    value,
                    number(tolerance instanceof Map<?, ?> each ? each.get(id) : tolerance)));
        });
    }

    private static void compare(Result result, String id, Object expected, double tolerance) {
        String what = id + " at " + result.parameters();
        if (expected instanceof List<?> values) {
            Series series = result.series(id);
            assertThat(series.size()).as("the length of " + what).isEqualTo(values.size());
            for (int i = 0; i < values.size(); i++) {
                Closeness.assertClose("point " + i + " of " + what, series.y(i), number(values.get(i)), tolerance);
            }
        } else {
            Object found = result.search().map(search -> search.found().get(id)).orElse(null);
            Closeness.assertClose(what, found != null ? number(found) : result.number(id), number(expected), tolerance);
        }
    }

    private static double number(@Nullable Object value) {
        return ((Number) requireNonNull(value, "a case needs a tolerance and numbers")).doubleValue();
    }
}
