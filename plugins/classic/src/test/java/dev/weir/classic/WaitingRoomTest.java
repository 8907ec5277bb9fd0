package dev.weir.classic;

import static dev.weir.testkit.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.api.InputException;
import dev.weir.engine.Result;
import dev.weir.testkit.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The waiting room as another way to give the capacity. */
class WaitingRoomTest {
    private static int found(Result result, String parameter) {
        return ((Number) result.search().orElseThrow().found().get(parameter)).intValue();
    }

    @ParameterizedTest
    @CsvSource({
        "mg1k, waitingRoom=0, capacity=1",
        "mg1k, waitingRoom=7, capacity=8",
        "mg1k, waitingRoom=inf, capacity=inf",
        "mmck, servers=9 waitingRoom=0, servers=9 capacity=9",
        "mmck, servers=200 waitingRoom=100 arrivalRate=195, servers=200 capacity=300 arrivalRate=195"
    })
    void eitherGivesTheSameQueue(String model, String byRoom, String byCapacity) {
        Result room = Studies.solve(model, byRoom);
        Result capacity = Studies.solve(model, byCapacity);
        assertThat(room.parameters()).containsAllEntriesOf(capacity.parameters());
        assertThat(room.number("meanInSystem")).isEqualTo(capacity.number("meanInSystem"));
    }

    @ParameterizedTest
    @CsvSource({"mg1k, capacity=10 waitingRoom=10", "mmck, servers=4 capacity=inf waitingRoom=10"})
    void aDisagreementNamesBoth(String model, String both) {
        assertThatThrownBy(() -> Studies.solve(model, both))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("capacity", "waitingRoom");
    }

    /** The birth-and-death chain in exact fractions gives 22. */
    @Test
    void theRoomCanBeMinimised() {
        Result result = Studies.solve(Studies.study(Mmck.ID, "arrivalRate=800/s serviceMean=4ms servers=4")
                .minimise("waitingRoom")
                .require("loss<=1e-3"));
        assertThat(found(result, "waitingRoom")).isEqualTo(22);
        assertClose("load", result.number("load"), 0.8);
    }

    @Test
    void aSearchOverServersKeepsTheRoom() {
        String traffic = "arrivalRate=180 waitingRoom=100";
        Result result = Studies.solve(
                Studies.study(Mmck.ID, traffic).minimise("servers").require("loss<=1e-4"));
        int servers = found(result, "servers");
        assertThat(result.parameters()).containsEntry("waitingRoom", 100).containsEntry("capacity", servers + 100);
        assertThat(result.number("loss")).isLessThanOrEqualTo(1e-4);
        assertThat(Studies.solve(Mmck.ID, traffic + " servers=" + (servers - 1)).number("loss"))
                .isGreaterThan(1e-4);
    }
}
