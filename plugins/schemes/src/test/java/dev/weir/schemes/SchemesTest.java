package dev.weir.schemes;

import static dev.weir.api.Decision.ADMIT;
import static dev.weir.api.Decision.DROP;
import static dev.weir.testkit.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.testkit.Studies;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SchemesTest {
    @Nested
    class TailDropTest extends ManyClassContract {
        TailDropTest() {
            super("tail-drop");
        }

        @Test
        void admitsWhatFitsEvenInTheLargestBuffer() {
            DiscardRule rule = Studies.rule("tail-drop(capacity=1e9)");
            assertThat(rule.admit(holding(999_998_500, 0), 0, 1500)).isEqualTo(ADMIT);
            assertThat(rule.admit(holding(999_998_500, 1), 1, 1500)).isEqualTo(DROP);
            assertThat(rule.admit(holding(999_998_500, 0), 1, Integer.MAX_VALUE))
                    .isEqualTo(DROP);
        }
    }

    @Nested
    class PriorityTest extends ManyClassContract {
        PriorityTest() {
            super("priority");
        }

        @Test
        void admitsAllAlikeAndServesTheHighestFirst() {
            DiscardRule rule = Studies.rule("priority(capacity=5)");
            assertThat(rule.admit(holding(1, 3), 0, 1)).isEqualTo(ADMIT);
            assertThat(rule.admit(holding(5, 0), 1, 1)).isEqualTo(DROP);
            assertThat(rule.serve(holding(4, 1))).isEqualTo(1);
            assertThat(rule.serve(holding(4, 0))).isEqualTo(0);
            assertThat(Studies.rule("priority(capacity=inf)").admit(holding(1_000_000_000, 0), 0, 1500))
                    .isEqualTo(ADMIT);
        }
    }

    @Nested
    class PartialSharingTest extends ManyClassContract {
        private final DiscardRule rule = Studies.rule("pbs(capacity=20,threshold=14)");

        PartialSharingTest() {
            super("pbs");
        }

        @Test
        void keepsTheLastPlacesForNonRealtime() {
            assertThat(rule.admit(holding(6, 7), 0, 1)).isEqualTo(ADMIT);
            assertThat(rule.admit(holding(7, 7), 0, 1)).isEqualTo(DROP);
            assertThat(rule.admit(holding(7, 12), 1, 1)).isEqualTo(ADMIT);
            assertThat(rule.admit(holding(7, 13), 1, 1)).isEqualTo(DROP);
        }

        @Test
        void givesAMiddleClassAMiddleThreshold() {
            assertThat(rule.admit(holding(6, 5, 5), 1, 1)).isEqualTo(ADMIT);
            assertThat(rule.admit(holding(7, 5, 5), 1, 1)).isEqualTo(DROP);
        }
    }

    @Nested
    class PushOutTest extends ManyClassContract {
        private final DiscardRule rule = Studies.rule("push-out(capacity=10)");

        PushOutTest() {
            super("push-out");
        }

        @Test
        void evictsTheLowestClassBelowTheArrival() {
            assertThat(rule.admit(holding(1, 4, 5), 2, 1)).isEqualTo(Decision.pushOut(0));
            assertThat(rule.admit(holding(0, 5, 5), 2, 1)).isEqualTo(Decision.pushOut(1));
            assertThat(rule.admit(holding(0, 5, 5), 1, 1)).isEqualTo(DROP);
            assertThat(rule.admit(holding(5, 5), 0, 1)).isEqualTo(DROP);
        }

        @Test
        void evictsNobodyInVain() {
            assertThat(rule.admit(holding(3, 6), 1, 4)).isEqualTo(Decision.pushOut(0));
            assertThat(rule.admit(holding(3, 6), 1, 5)).isEqualTo(DROP);
        }

        @Test
        void servesTheChosenClassFirst() {
            assertThat(rule.serve(holding(1, 1, 0))).isEqualTo(1);
            assertThat(Studies.rule("push-out(serve=realtime)").serve(holding(0, 1, 1)))
                    .isEqualTo(1);
        }
    }

    @Nested
    class SeparateQueuesTest extends ManyClassContract {
        SeparateQueuesTest() {
            super("sq");
        }

        @Test
        void higherClassesShareTheSecondBufferAndWait() {
            DiscardRule rule = Studies.rule("sq(realtimeCapacity=3,nonRealtimeCapacity=5)");
            assertThat(rule.admit(holding(2, 2, 3), 0, 1)).isEqualTo(ADMIT);
            assertThat(rule.admit(holding(3, 0, 0), 0, 1)).isEqualTo(DROP);
            assertThat(rule.admit(holding(0, 2, 3), 1, 1)).isEqualTo(DROP);
            assertThat(rule.serve(holding(1, 2, 3))).isEqualTo(0);
            assertThat(rule.serve(holding(0, 2, 3))).isEqualTo(2);
        }
    }

    @Nested
    class SeparateQueuesWithThresholdTest extends ManyClassContract {
        SeparateQueuesWithThresholdTest() {
            super("sqt");
        }

        @Test
        void nonRealtimeGoesFirstAboveTheThreshold() {
            DiscardRule rule = Studies.rule("sqt(threshold=8)");
            assertThat(rule.serve(holding(1, 8))).isEqualTo(0);
            assertThat(rule.serve(holding(1, 9))).isEqualTo(1);
        }
    }

    @Nested
    class WeightedRedTest extends ManyClassContract {
        WeightedRedTest() {
            super("wred");
        }

        @ParameterizedTest
        @ValueSource(ints = {1, 50_000_000})
        void dropsAlongEachClassRamp(int unit) {
            DiscardRule rule = Studies.rule("wred(maxDrop=0.3,capacity=" + 20 * unit + ")");
            assertThat(rule.admit(holding(10 * unit, 0), 0, 1)).isEqualTo(ADMIT);
            assertClose(
                    "realtime", rule.admit(holding(6 * unit, 6 * unit), 0, 1).probability(), 0.9);
            assertThat(rule.admit(holding(16 * unit, 0), 0, 1)).isEqualTo(DROP);
            assertThat(rule.admit(holding(16 * unit, 0), 1, 1)).isEqualTo(ADMIT);
            assertClose("non-realtime", rule.admit(holding(0, 18 * unit), 1, 1).probability(), 0.85);
            assertClose(
                    "a middle class", rule.admit(holding(0, 0, 14 * unit), 1, 1).probability(), 0.94);
        }
    }
}
