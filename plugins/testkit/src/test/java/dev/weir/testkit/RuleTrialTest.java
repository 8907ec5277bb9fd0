package dev.weir.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.api.Arguments;
import dev.weir.api.ChoiceInfo;
import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.api.DiscardScheme;
import dev.weir.api.Occupancy;
import dev.weir.api.Parameter;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RuleTrialTest {
    /** Tail drop with one mistake. */
    public static final class Flawed implements DiscardScheme {
        private static final Parameter<String> FLAW = Parameter.option(
                        "flaw",
                        "Flaw",
                        "overfill",
                        "size",
                        "evict",
                        "serve",
                        "chance",
                        "rare-chance",
                        "average",
                        "counter",
                        "static")
                .help("The mistake.")
                .build();

        @Override
        public ChoiceInfo info() {
            return ChoiceInfo.of("flawed", "Flawed", "A scheme with a mistake.", FLAW);
        }

        @Override
        public DiscardRule create(Arguments arguments) {
            return new Rule(arguments.get(FLAW), 20, new Random(1), new double[1]);
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // It stands for a field that changes.
    private record Rule(String flaw, int capacity, Random random, double[] memory) implements DiscardRule {
        private static final AtomicInteger SHARED = new AtomicInteger();

        @Override
        public Decision admit(Occupancy held, int arriving, int size) {
            boolean fits = held.total() + size <= capacity;
            return switch (flaw) {
                case "overfill" -> Decision.admitIf(held.total() <= capacity);
                case "size" -> Decision.admitIf(held.total() < capacity);
                case "evict" -> fits ? Decision.ADMIT : Decision.pushOut(REALTIME);
                case "chance" -> Decision.admitIf(fits && random.nextBoolean());
                case "rare-chance" -> Decision.admitIf(fits && random.nextInt(2000) > 0);
                case "average" -> {
                    memory[0] += 0.002 * (held.total() - memory[0]);
                    yield fits ? Decision.admitWithProbability(memory[0] < 15 ? 1 : 0.9) : Decision.DROP;
                }
                case "counter" -> Decision.admitIf(fits && ++memory[0] % 1000 != 0);
                case "static" -> Decision.admitIf(fits && SHARED.incrementAndGet() % 100 != 0);
                default -> Decision.admitIf(fits);
            };
        }

        @Override
        public int serve(Occupancy held) {
            return flaw.equals("serve") ? REALTIME : IN_ORDER_OF_ARRIVAL;
        }
    }

    @ParameterizedTest
    @CsvSource({
        "overfill,false,overfills",
        "size,true,overfills",
        "evict,false,evicts from class 0",
        "serve,false,serves class 0"
    })
    void findsTheMistake(String flaw, boolean manySizes, String complaint) {
        assertThatThrownBy(() -> new RuleTrial("flawed(flaw=" + flaw + ")", 2, manySizes).run())
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(complaint);
    }

    @ParameterizedTest
    @ValueSource(strings = {"chance", "rare-chance", "average", "counter", "static"})
    void refusesARuleThatKeepsState(String flaw) {
        assertThatThrownBy(() -> new RuleTrial("flawed(flaw=" + flaw + ")", 2, false).run())
                .hasMessageContainingAll("flawed", "state", "random numbers");
    }
}
