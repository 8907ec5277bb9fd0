package dev.weir.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.api.Arguments;
import dev.weir.api.Buffer;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.Parameter;
import dev.weir.api.Reason;
import dev.weir.api.SplittableDiscipline;
import dev.weir.api.StatefulRule;
import dev.weir.api.StatefulScheme;
import java.util.Random;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatefulSchemeContractTest {
    /** Drops every third arrival that finds a queue, and has at most one mistake. */
    public static final class Flawed implements StatefulScheme {
        private static final Parameter<String> FLAW =
                Parameter.text("flaw", "Flaw").help("The mistake.").build();

        @Override
        public ChoiceInfo info() {
            return ChoiceInfo.of("flawed-memory", "Flawed", "A scheme with a mistake.", FLAW);
        }

        @Override
        public StatefulRule create(Arguments arguments) {
            String flaw = arguments.get(FLAW);
            int[] ofTheRule = {0};
            return StatefulRule.of(
                    20,
                    buffer -> new Run(
                            buffer,
                            flaw,
                            switch (flaw) {
                                case "in-rule" -> ofTheRule;
                                case "static" -> {
                                    // Starting afresh hides the mistake from runs that follow each other.
                                    Run.SHARED[0] = 0;
                                    yield Run.SHARED;
                                }
                                default -> new int[1];
                            }));
        }
    }

    private static final class Run implements SplittableDiscipline<Run> {
        static final int[] SHARED = {0};
        private static final Random OWN_CHANCE = new Random(1);

        private final Buffer buffer;
        private final String flaw;
        private int[] count;
        private int queued;

        Run(Buffer buffer, String flaw, int[] count) {
            this.buffer = buffer;
            this.flaw = flaw;
            this.count = count;
        }

        @Override
        public void enqueue(int item) {
            boolean fits = switch (flaw) {
                case "overfill" -> true;
                case "bytes" -> buffer.total() < buffer.capacity();
                case "servers" ->
                    buffer.countsBytes() ? buffer.hasRoomFor(item) : buffer.waitingItems() + 1 < buffer.capacity();
                default -> buffer.hasRoomFor(item);
            };
            boolean picked = flaw.equals("chance")
                    ? OWN_CHANCE.nextInt(3) == 0
                    : buffer.waitingItems() > 0 && ++count[0] % 3 == 0;
            if (!fits) {
                if (!flaw.equals("lose")) {
                    buffer.drop(item, Reason.FULL);
                }
            } else if (picked && !buffer.mark(item, Reason.EARLY)) {
                buffer.drop(item, Reason.EARLY);
            } else if (!(picked && flaw.equals("ecn"))) {
                buffer.add(0, item);
                queued++;
            }
        }

        @Override
        public int dequeue(int port) {
            if (flaw.equals("patience") && queued-- > 0) {
                // Its own count misses those that gave up.
                buffer.arrivedAt(buffer.oldest(0));
            }
            queued = Math.max(0, queued);
            return switch (flaw) {
                case "twice" -> buffer.oldest(0);
                case "idle" -> buffer.waitingItems() > 5 ? Buffer.NONE : buffer.removeOldest(0);
                case "throw" -> throw new IllegalStateException("a bug");
                default -> buffer.removeOldest(0);
            };
        }

        @Override
        public void copyFrom(Run other) {
            queued = other.queued;
            if (flaw.equals("shallow")) {
                count = other.count;
            } else if (!flaw.equals("forget")) {
                count[0] = other.count[0];
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lose     | one server          | loses an item
            twice    | one server          | still in a queue
            overfill | one server          | overfills
            idle     | one server          | leaves a server idle
            throw    | one server          | a bug
            servers  | several slow        | overfills
            bytes    | counts bytes        | overfills
            ecn      | with ECN            | loses an item
            patience | patience runs out   | uses Buffer.NONE
            chance   | one server          | does not repeat itself
            in-rule  | one server          | in the rule
            static   | one server          | disturbed by another run
            forget   | one server          | differently in a copy
            shallow  | one server          | differently in a copy
            """)
    void findsTheMistake(String flaw, String situation, String complaint) {
        assertThatThrownBy(() -> tryEverywhere("flawed-memory(flaw=" + flaw + ")"))
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll(flaw, situation, complaint);
    }

    private static void tryEverywhere(String setting) {
        for (Situation situation : Situation.ALL) {
            DisciplineTrial trial = new DisciplineTrial(setting, situation);
            trial.conservesItems();
            trial.repeatsItself();
            trial.copiesAgree();
        }
    }

    @Nested
    class WithoutAMistake extends StatefulSchemeContract {
        WithoutAMistake() {
            super("flawed-memory");
        }
    }

    @Test
    void eachContractPointsToTheOther() {
        assertThatThrownBy(new SchemeContract("flawed-memory") {}::keepsNoState)
                .hasMessageContaining("StatefulSchemeContract");
        assertThatThrownBy(new StatefulSchemeContract("flawed") {}::defaultsServeALoneArrival)
                .hasMessageContaining("by SchemeContract");
    }
}
