package dev.weir.schemes;

import static dev.weir.api.Decision.ADMIT;
import static dev.weir.api.Decision.DROP;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.testkit.Studies;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class SwitchSchemesTest {
    @Nested
    class PartitionTest extends ManyClassContract {
        private final DiscardRule rule = Studies.rule("partition(capacity=14)");

        PartitionTest() {
            super("partition");
        }

        @Test
        void aPortStopsAtItsShareAndTheRemainderStaysUnused() {
            assertThat(rule.admit(holding(3, 0, 0), 0, 1)).isEqualTo(ADMIT);
            assertThat(rule.admit(holding(4, 0, 0), 0, 1)).isEqualTo(DROP);
            assertThat(rule.admit(holding(4, 4, 1), 2, 3)).isEqualTo(ADMIT);
            assertThat(rule.admit(holding(4, 4, 1), 2, 4)).isEqualTo(DROP);
        }
    }

    @Nested
    class DynamicThresholdTest extends ManyClassContract {
        DynamicThresholdTest() {
            super("dynamic-threshold");
        }

        @Test
        void theLimitShrinksAsOthersFillTheMemory() {
            DiscardRule rule = Studies.rule("dynamic-threshold(capacity=30,alpha=2)");
            assertThat(rule.admit(holding(19, 0), 0, 1)).isEqualTo(ADMIT);
            assertThat(rule.admit(holding(20, 0), 0, 1)).isEqualTo(DROP);
            assertThat(rule.admit(holding(11, 12), 0, 1)).isEqualTo(ADMIT);
            assertThat(rule.admit(holding(12, 12), 0, 1)).isEqualTo(DROP);
        }

        @Test
        void aTieIsNotBrokenByRounding() {
            DiscardRule rule = Studies.rule("dynamic-threshold(capacity=107,alpha=0.07)");
            assertThat(rule.admit(holding(6, 1), 0, 1)).isEqualTo(ADMIT);
            assertThat(rule.admit(holding(7, 0), 0, 1)).isEqualTo(DROP);
        }
    }

    @Nested
    class LongestQueueTest extends ManyClassContract {
        private final DiscardRule rule = Studies.rule("longest-queue(capacity=10)");

        LongestQueueTest() {
            super("longest-queue");
        }

        @Test
        void evictsFromTheLowestNumberedLongestUnlessTheArrivalsOwnIsAsLong() {
            assertThat(rule.admit(holding(1, 4, 4), 2, 1)).isEqualTo(ADMIT);
            assertThat(rule.admit(holding(2, 4, 4), 0, 1)).isEqualTo(Decision.pushOut(1));
            assertThat(rule.admit(holding(2, 4, 4), 1, 1)).isEqualTo(DROP);
            assertThat(rule.admit(holding(2, 4, 4), 2, 1)).isEqualTo(DROP);
        }

        @Test
        void evictsNobodyForAnItemThatCanNeverFit() {
            assertThat(rule.admit(holding(2, 8), 0, 9)).isEqualTo(DROP);
        }
    }
}
