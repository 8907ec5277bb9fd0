package dev.weir.engine;

import static dev.weir.engine.TestModels.study;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.api.Solution;
import dev.weir.api.Study;
import dev.weir.api.Value;
import dev.weir.engine.internal.format.JsonTrees;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormatTest {
    private static String written(Format format, String study) {
        return TestModels.written(format, TestModels.product().run(study(study)));
    }

    @Test
    void jsonHasTheDocumentedShape() {
        assertThat(written(Format.JSON, "{'model': 'm', 'parameters': {'x': 0.5, 'n': 3}, 'measures': 'a,curve'}"))
                .isEqualToIgnoringWhitespace("""
                {"model": "m", "method": "exact", "sentence": "The a is 1.5.",
                         "headline": [{"measure": "a", "label": "A", "text": "1.5"}],
                 "parameters": {"x": 0.5, "n": 3, "capped": 1, "scheme": "tail-drop(capacity=4)"},
                 "measures": {"a": {"value": 1.5}, "curve": {"x": [0, 1], "y": [1, 0.5]}}, "warnings": []}""");
    }

    @Test
    void csvOfASweepHasARowForEachPoint() {
        assertThat(written(Format.CSV, "{'model': 'm', 'sweep': {'x': [-1, 0.1, 200]}, 'measures': 'a'}")
                        .lines())
                .containsExactly(
                        "x,a,note", "-1,-5,", "0.1,0.5,", "200,,\"x: must be a number from -100 to 100, not 200\"");
    }

    @Test
    void aTableOfSeveralPointsAsksForNoSeries() {
        Study sweep = study("{'model': 'm', 'sweep': {'x': '1..3'}}");
        assertThat(Format.TABLE.trim(sweep, TestModels.product().catalog()).measures())
                .containsExactly("a", "b", "loss");
        assertThat(Format.JSON.trim(sweep, TestModels.product().catalog()).measures())
                .isEmpty();
    }

    @Test
    void csvOfOneResultHoldsItsSeriesWhole() {
        assertThat(written(Format.CSV, "{'model': 'm', 'measures': 'a,curve'}").lines())
                .containsExactly("measure,x,value,low,high,note", "a,,5,,,", "curve,0,1,,,", "curve,1,0.5,,,");
    }

    @Test
    void usersTextIsNeitherAFormulaNorATerminalCommand() {
        String study = "{'model': 'm', 'measures': 'a', 'scenarios': {'=1+1': {}, 'a;@b': {}, '\\u001b[2J': {}}}";
        assertThat(written(Format.CSV, study)).contains("\n'=1+1,5,", "\na;'@b,5,");
        assertThat(written(Format.TABLE, study)).contains("?[2J").doesNotContain("\u001b");
    }

    /** This is version 1 with every field. Every later Weir must read it, and lose nothing. */
    @Test
    void aStoredStudyReadsBackWhole() {
        String stored = """
                {"version":1,"model":"m","method":"simulation","parameters":{"x":"1/3"},"sweep":{"n":"1..3","x":["1","2"]},\
                "measures":["a"],"minimise":["capped"],"maximise":["scheme.capacity"],"require":["a<=1"],\
                "within":{"capped":"1..2"},"scenarios":[{"name":"one","model":"other","parameters":{"n":"2"}},{"name":"two"}],\
                "precision":0.01,"seconds":5,"seed":"9007199254740993"}""";
        assertThat(JsonTrees.text(StudyJson.toTree(study(stored)))).isEqualTo(stored);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aStudyMayHaveAByteOrderMark(String encoding) throws IOException {
        byte[] file = "\ufeff{\r\n\"model\": \"é\"}\r\n".getBytes(Charset.forName(encoding));
        assertThat(StudyJson.read(new ByteArrayInputStream(file)).model()).isEqualTo("é");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "```json\n{'model': 'm'}\n```\n",
                "// mine\n{'model': 'm', /* x */}",
                "{'model': 'm', 'title': 'Café'}"
            })
    void aStudyOpensAsPeopleTypeAndSaveIt(String typed) throws IOException {
        byte[] file = typed.replace('\'', '"').getBytes(StandardCharsets.ISO_8859_1);
        assertThat(StudyJson.read(new ByteArrayInputStream(file)).model()).isEqualTo("m");
    }

    @Test
    void aValueInAnUnknownCodePageIsNotGuessedAt() {
        byte[] file = "{\"model\": \"m\", \"parameters\": {\"x\": \"5µs\"}}".getBytes(StandardCharsets.ISO_8859_1);
        assertThatThrownBy(() -> StudyJson.read(new ByteArrayInputStream(file)))
                .hasMessage("x: has letters that are not UTF-8; save the file as UTF-8");
    }

    @Test
    void aSweepOfOnePointStatesItsAssumptionAndItsOverloadOnce() {
        Engine overloaded = TestModels.engine(new TestModels.Model(
                TestModels.info("m").load(TestModels.B),
                request ->
                        new Solution().set(TestModels.A, 3).set(TestModels.B, 2).lead("All is assumed.")));
        assertThat(overloaded.run(study("{'model': 'm', 'sweep': {'n': [2]}}")).sentence())
                .isEqualTo("All is assumed. The system is overloaded: the load is 200%, so at least 50% is lost"
                        + " in the long run, whatever the buffer. The a is 3.");
    }

    @Test
    void aSweptValueThatComesTwiceIsNotComparedWithItself() {
        assertThat(TestModels.product()
                        .run(study("{'model': 'm', 'sweep': {'n': '1..3,3'}}"))
                        .sentence())
                .isEqualTo("With the n from 1 to 3, the a goes from 1 to 3.");
    }

    @Test
    void aSummaryOfSeveralPointsShowsTheIntervalsThatAreWide() {
        Engine estimating = TestModels.engine(request -> new Solution()
                .set(
                        TestModels.A,
                        new Value.Estimate(100, 100 - request.get(TestModels.X), 100 + request.get(TestModels.X))));
        Outcome outcome = estimating.run(study("{'model': 'm', 'sweep': {'x': [4, 20]}, 'measures': 'a'}"));

        assertThat(TestModels.written(Format.SUMMARY, outcome).lines())
                .containsSequence("x   a", "4   100", "20  100 (80 to 120)");
    }
}
