package dev.weir.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.api.InputException;
import dev.weir.api.Study;
import dev.weir.engine.internal.format.JsonTrees;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever text comes in, the engine answers with a result or with an error against a field. */
class MutatedInputTest {
    private static final int TRIALS = 5000;
    private static final List<String> SEEDS = List.of(
            "0.3",
            "1e-5",
            "1/3",
            "70%",
            "inf",
            "0,3",
            "tail-drop(capacity=20)",
            "1..9",
            "0.1..0.9:0.2",
            "1e-4..1:log5",
            "1,2,3",
            "a<=1e-6",
            "b>=2");
    private static final List<String> PIECES = List.of(
            "(",
            ")",
            ",",
            ".",
            "..",
            ":",
            "=",
            "/",
            "%",
            "-",
            "+",
            "e",
            "0",
            "9",
            " ",
            "<",
            ">",
            "log",
            "inf",
            "NaN",
            "1e308",
            "1e-320",
            "e999999",
            "\u0000",
            "\n",
            "٣",
            "∞",
            "\ud83d",
            "capacity",
            "\"",
            "{",
            "[");

    private final Engine engine = TestModels.product().withWorkers(Workers.local(1));
    private final Random random = new Random(1);

    private String mutated(String seed) {
        StringBuilder text = new StringBuilder(seed);
        for (int edits = random.nextInt(5); edits > 0; edits--) {
            int at = random.nextInt(text.length() + 1);
            text.replace(
                    at,
                    Math.min(text.length(), at + random.nextInt(3)),
                    PIECES.get(random.nextInt(PIECES.size())).repeat(random.nextInt(3)));
        }
        return text.toString();
    }

    private void assertAnswers(Supplier<Study> studies) {
        int solved = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            try {
                assertThat(JsonTrees.text(ResultJson.of(engine.run(studies.get()))))
                        .doesNotContain("\"value\":\"");
                solved++;
            } catch (InputException refusal) {
                assertThat(refusal.errors()).allMatch(error -> !error.message().isBlank());
            }
        }
        assertThat(solved).as("inputs that were still valid").isBetween(25, TRIALS - 100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"x", "n", "scheme", "sweep", "require", "within"})
    void values(String where) {
        assertAnswers(() -> {
            String text = mutated(random.nextInt(10) == 0 ? "" : SEEDS.get(random.nextInt(SEEDS.size())));
            Study.Builder study = Study.of("m");
            return (switch (where) {
                        case "sweep" -> study.sweep(random.nextBoolean() ? "x" : "n", text);
                        case "require" -> study.require(text);
                        case "within" -> study.minimise("n").require("a>=3").within("n", text);
                        default -> study.set(where, random.nextBoolean() ? text : mutated("7"));
                    })
                    .build();
        });
    }

    @Test
    void wholeStudies() {
        assertAnswers(
                () -> TestModels.study(
                        mutated(
                                "{'version':1,'model':'m','parameters':{'x':2},'sweep':{'n':[1,2]},'seed':3,'scenarios':[{'name':'s'}]}")));
    }

    @Test
    void enormousTextIsRefusedWithoutOverflowingTheStack() {
        for (String text : List.of(
                "(".repeat(100_000),
                "9".repeat(100_000),
                "tail-drop(" + "a=1,".repeat(100_000) + ")",
                "1..".repeat(100_000))) {
            assertThatThrownBy(() -> engine.run(
                            Study.of("m").set("scheme", text).set("x", text).build()))
                    .isInstanceOf(InputException.class);
            assertThatThrownBy(() -> engine.run(
                            Study.of("m").sweep("x", text).require(text).build()))
                    .isInstanceOf(InputException.class);
        }
        assertThatThrownBy(() -> TestModels.study("[".repeat(100_000))).isInstanceOf(InputException.class);
    }
}
