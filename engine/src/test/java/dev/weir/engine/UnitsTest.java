package dev.weir.engine;

import static dev.weir.engine.TestModels.study;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weir.api.Dimension;
import dev.weir.api.DiscardRule;
import dev.weir.api.InputError;
import dev.weir.api.InputException;
import dev.weir.api.Measure;
import dev.weir.api.ModelInfo;
import dev.weir.api.Parameter;
import dev.weir.api.ParameterBuilder;
import dev.weir.api.Series;
import dev.weir.api.Solution;
import dev.weir.api.Study;
import dev.weir.api.WaitingRoom;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The models here have no code for units. They only declare dimensions, some as a {@link Dimension} and some as text. */
class UnitsTest {
    private static final List<Parameter<Double>> PARAMETERS = List.of(
            number("time").unit("time").build(),
            number("rate").unit("per time").build(),
            number("data").dimension(Dimension.DATA).build(),
            number("speed").dimension(Dimension.DATA_RATE).build(),
            number("count").build());
    private static final Measure DELAY = Measure.of("delay", "Delay", "time", "A time.");
    private static final Engine ENGINE = TestModels.engine(new TestModels.Model(
            ModelInfo.builder("m", "M")
                    .summary("For tests.")
                    .parameters(PARAMETERS.toArray(Parameter<?>[]::new))
                    .measures(DELAY)
                    .rising("time", DELAY),
            request -> new Solution()
                    .set(
                            DELAY,
                            request.get(PARAMETERS.get(0)) * (1 + request.get(PARAMETERS.get(1)))
                                    + request.get(PARAMETERS.get(2)) / (1 + request.get(PARAMETERS.get(3))))));

    private static ParameterBuilder<Double> number(String name) {
        return Parameter.number(name, name)
                .help("A number.")
                .atLeast(0)
                .slider(0, 10)
                .defaultValue(0);
    }

    private static Result solve(String name, String text) {
        return ENGINE.run(Study.of("m").set(name, text).build()).single();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time  | 4ms                     | 0.004
            time  | 250 µs                  | 0.00025
            time  | 3 Nanoseconds           | 3e-9
            time  | 1,5 min                 | 90
            time  | 1/4h                    | 900
            time  | 2 days                  | 172800
            time  | 1e3ms                   | 1
            rate  | 800/s                   | 800
            rate  | 900/h                   | 0.25
            rate  | 90 per minute           | 1.5
            rate  | 300/5min                | 1
            rate  | 800 requests per second | 800
            rate  | 2kHz                    | 2000
            rate  | 1.5Mpps                 | 1500000
            rate  | 10k/s                   | 10000
            rate  | 7 QPS                   | 7
            data  | 200kB                   | 200000
            data  | 200KB                   | 200000
            data  | 2KiB                    | 2048
            data  | 1GiB                    | 1073741824
            data  | 8 Mbit                  | 1000000
            data  | 3 megabytes             | 3000000
            speed | 10Mbit/s                | 1250000
            speed | 10Mbps                  | 1250000
            speed | 64kbps                  | 8000
            speed | 90MB/s                  | 90000000
            speed | 90MBps                  | 90000000
            speed | 36GB/h                  | 10000000
            """)
    void aUnitIsConverted(String name, String text, double stored) {
        assertThat(solve(name, text).parameters()).containsEntry(name, stored);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rate  | 3ms     | is a time, but this needs a rate
            time  | 800/s   | is a rate, but this needs a time
            speed | 10Mbit  | is an amount of data, but this needs a data rate
            count | 2s      | needs a number without a unit
            time  | 5m      | do you mean 5min or 5ms?
            rate  | 5/m     | do you mean 5/min or 5/ms?
            data  | 10mb    | do you mean 10MB (bytes) or 10Mbit (bits)?
            data  | 10Kb    | do you mean 10kB (bytes) or 10kbit (bits)?
            speed | 10mbps  | do you mean 10MB/s (bytes) or 10Mbit/s (bits)?
            time  | 3 weeks | a unit that Weir does not know
            time  | 1,000ms | is ambiguous
            time  | 1e308h  | beyond what can be stored
            """)
    void aWrongOrUnclearUnitIsRefusedByName(String name, String text, String message) {
        assertThat(catchThrowableOfType(InputException.class, () -> solve(name, text))
                        .errors())
                .singleElement()
                .satisfies(error -> {
                    assertThat(error.field()).isEqualTo(name);
                    assertThat(error.message()).contains(message);
                });
    }

    @Test
    void unitsAreTakenInRangesWithinAndLimits() {
        assertThat(ENGINE.run(study("{'model': 'm', 'sweep': {'time': '1ms..3ms'}}"))
                        .results())
                .extracting(result -> result.at().get("time"))
                .containsExactly(0.001, 0.002, 0.003);
        Result found = ENGINE.run(
                        study(
                                "{'model': 'm', 'parameters': {'rate': '3/s'}, 'maximise': 'time', 'within': {'time': '0..1min'}, 'require': 'delay<=20ms'}"))
                .single();
        assertThat((Double) found.parameters().get("time")).isCloseTo(0.005, withinPercentage(1e-4));
        assertThat(found.dimensions()).containsEntry("time", Dimension.TIME);
        assertThat(found.warnings()).isEmpty();
        assertThatThrownBy(() -> ENGINE.run(study("{'model': 'm', 'sweep': {'time': '1..10ms'}}")))
                .hasMessageContaining("give every number a unit");
        assertThatThrownBy(() -> ENGINE.run(study("{'model': 'm', 'require': 'delay<=1kB'}")))
                .hasMessageContaining("needs a time");
    }

    @Test
    void aBareTimeBesideOneWithAUnitIsNamed() {
        assertThat(ENGINE.run(study("{'model': 'm', 'parameters': {'time': 2, 'rate': '3/s'}}"))
                        .single()
                        .warnings())
                .singleElement()
                .asString()
                .startsWith("time has no unit, so it is read as 2 s");
        Result bare = ENGINE.run(study("{'model': 'm', 'parameters': {'time': 2, 'rate': 3}}"))
                .single();
        assertThat(bare.warnings()).isEmpty();
        assertThat(bare.sentence()).isEqualTo("The delay is 8.");
    }

    /** Each unit with its size in the stored one, as a fraction. */
    private static final Map<String, List<String>> UNITS = Map.of(
            "time",
                    List.of(
                            "ns 1/1000000000",
                            "us 1/1000000",
                            "ms 1/1000",
                            "s 1/1",
                            "min 60/1",
                            "hours 3600/1",
                            "day 86400/1"),
            "rate",
                    List.of(
                            "/s 1/1",
                            "/ms 1000/1",
                            "/min 1/60",
                            "/h 1/3600",
                            "/day 1/86400",
                            "krps 1000/1",
                            "GHz 1000000000/1"),
            "data", List.of("B 1/1", "kB 1000/1", "MiB 1048576/1", "bit 1/8", "Gbit 125000000/1"),
            "speed", List.of("B/s 1/1", "Mbit/s 125000/1", "kbps 125/1", "KiB/min 1024/60"));

    @Test
    void aStudyInAnyMixOfUnitsEqualsItsTwinInSecondsAndBytes() {
        Random random = new Random(1);
        for (int trial = 0; trial < 2000; trial++) {
            Study.Builder mixed = Study.of("m");
            Study.Builder bare = Study.of("m");
            new TreeMap<>(UNITS).forEach((name, units) -> {
                String[] unit = units.get(random.nextInt(units.size())).split("[ ]|(?<=\\d)/", -1);
                BigDecimal number = BigDecimal.valueOf(1 + random.nextInt(99_999), random.nextInt(6));
                mixed.set(name, number.toPlainString() + (random.nextBoolean() ? " " : "") + unit[0]);
                bare.set(name, number.multiply(new BigDecimal(unit[1])).toPlainString() + "/" + unit[2]);
            });
            Result twin = ENGINE.run(bare.build()).single();
            Result result = ENGINE.run(mixed.build()).single();
            assertThat(result.parameters()).isEqualTo(twin.parameters());
            assertThat(result.measures()).isEqualTo(twin.measures());
        }
    }

    @Test
    void mutatedTextGivesAValueOrAFieldErrorAndNothingElse() {
        Random random = new Random(1);
        List<String> samples =
                List.of("4.5ms", "800/s", "90 per minute", "1/3 KiB", "10Mbit/s", "1e-3Gbps", "300/5min");
        String letters = "0123456789.,/eE+-% mMkKiIbBspµ∞\u00a0İ(";
        int values = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            StringBuilder text = new StringBuilder(samples.get(random.nextInt(samples.size())));
            for (int edit = random.nextInt(3); edit >= 0; edit--) {
                int at = random.nextInt(text.length() + 1);
                text.replace(
                        at,
                        Math.min(text.length(), at + random.nextInt(2)),
                        random.nextInt(4) == 0 ? "" : String.valueOf(letters.charAt(random.nextInt(letters.length()))));
            }
            Parameter<Double> parameter = PARAMETERS.get(random.nextInt(PARAMETERS.size()));
            try {
                assertThat(ENGINE.catalog().parse(parameter, text.toString()))
                        .as("%s", text)
                        .isFinite()
                        .isNotNegative();
                values++;
            } catch (InputException refused) {
                assertThat(refused.errors()).extracting(InputError::field).containsExactly(parameter.name());
            }
        }
        assertThat(values).isGreaterThan(200);
    }

    /** Runs a study of a model that has these parameters, and always gives the same delay and curve. */
    private static Outcome runWith(String study, Parameter<?>... parameters) {
        ModelInfo.Builder info = ModelInfo.builder("m", "M")
                .summary("For tests.")
                .parameters(parameters)
                .measures(DELAY, TestModels.CURVE);
        return TestModels.engine(new TestModels.Model(
                        info,
                        request ->
                                new Solution().set(DELAY, 1).set(TestModels.CURVE, Series.fromZero(new double[] {1}))))
                .run(study(study));
    }

    @Test
    void anEndlessAmountOfDataIsWrittenSoThatItReadsBack() {
        Parameter<Double> data =
                number("data").dimension(Dimension.DATA).mayBeInfinite().build();
        assertThat(TestModels.written(Format.TABLE, runWith("{'model': 'm', 'parameters': {'data': 'inf'}}", data))
                        .lines())
                .contains("data=inf");
    }

    @Test
    void csvGivesTheUnitOfASweptParameterCalledX() {
        Parameter<Double> x = number("x").dimension(Dimension.TIME).build();
        assertThat(TestModels.written(Format.CSV, runWith("{'model': 'm', 'sweep': {'x': ['2ms']}}", x))
                        .lines())
                .containsExactly("x,delay,note,units", "0.002,1,,x in s; delay in s");
    }

    @Test
    void aRoomThatIsSweptOverTimesIsNotLabelledAsBytes() {
        Parameter<Double> speed = PARAMETERS.get(3);
        Parameter<DiscardRule> scheme = Parameter.scheme("scheme", "Scheme")
                .help("A choice.")
                .space()
                .defaultValue("tail-drop")
                .build();
        Parameter<Integer> room = Parameter.integer("room", "Room")
                .help("A size.")
                .waitingRoom(WaitingRoom.within(scheme).drainedAt(speed, 1))
                .defaultValue(3)
                .build();
        Outcome outcome = runWith(
                "{'model': 'm', 'parameters': {'speed': '1kB/s'}, 'sweep': {'room': ['20ms', '30B']}, 'measures': 'curve'}",
                speed,
                scheme,
                room);
        assertThat(TestModels.written(Format.TABLE, outcome).lines())
                .contains("curve: Curve  room=0.02", "curve: Curve  room=30B");
    }
}
