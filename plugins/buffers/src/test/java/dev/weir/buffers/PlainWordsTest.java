package dev.weir.buffers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.api.Study;
import dev.weir.engine.Result;
import dev.weir.testkit.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Waiting rooms and sentences, on the models that users meet them in. */
class PlainWordsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mmck | arrivalRate=300/h serviceMean=4min | servers     | meanWait<=20s | 24 servers keep the mean wait at 17.9 s, under the limit of 20 s.
            mg1k | arrivalRate=1300/s service=1ms     | waitingRoom | loss<=1%      | No buffer is large enough: the load is 130%, so at least 23% is lost. It needs a faster server or fewer arrivals.
            """)
    void aSearchIsAnsweredInASentence(String model, String parameters, String searched, String limit, String sentence) {
        assertThat(Studies.solve(Studies.study(model, parameters)
                                .minimise(searched)
                                .require(limit))
                        .sentence())
                .isEqualTo(sentence);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mmck          | servers=1 arrivalRate=1 serviceMean=1 | capacity     | 1,4,9    | loss       | With the capacity from 1 to 9, the loss goes from 50% to 10%.
            mmck          | servers=1 arrivalRate=1 serviceMean=2 | capacity     | 1,4,9    | load       | the load stays at 200%.
            mg1k          | arrivalRate=1 capacity=2    | service      | exp,det  | loss       | is lowest under det (26.9%) and highest under exp (33.3%).
            shared-memory | ports=3 service=exp(mean=1.2us) arrivals=500kpps hotArrivals=1.25Mpps scheme=dynamic-threshold(capacity=32) | scheme.alpha | 1/8,2,16 | lossOthers | It is lowest at 2 (0.176%).
            """)
    void aSweepIsToldByItsEndsAndAnyTurnBetween(
            String model, String parameters, String swept, String values, String measure, String sentence) {
        Study study = Studies.study(model, parameters)
                .sweep(swept, values)
                .measures(measure)
                .build();
        assertThat(Studies.engine().run(study).sentence()).contains(sentence);
    }

    @Test
    void anOverloadIsSaidFirstEvenIfNobodyAskedForTheLoad() {
        assertThat(Studies.solve(
                                Studies.study("mg1k", "arrivalRate=2 service=1").measures("meanWait"))
                        .sentence())
                .startsWith("The system is overloaded: the load is 200%, so at least 50% is lost");
    }

    @Test
    void aSimulatedSearchInOverloadEndsAtOnce() {
        Result result = Studies.solve(Studies.study("pool", "arrivals=1300/s service=lognormal(mean=2ms) servers=2")
                .minimise("waitingRoom")
                .require("loss<=1%"));
        assertThat(result.sentence()).startsWith("No buffer is large enough");
    }

    @Test
    void aSearchOverServersKeepsTheWaitingRoom() {
        Result found = Studies.solve(Studies.study("mmck", "arrivalRate=150 serviceMean=1 waitingRoom=5")
                .minimise("servers")
                .require("loss<=1%"));
        int servers = (Integer) found.parameters().get("servers");
        assertThat(found.parameters()).containsEntry("capacity", servers + 5);
        assertThat(Studies.solve(
                                "mmck",
                                "arrivalRate=150 serviceMean=1 servers=" + (servers - 1) + " capacity=" + (servers + 4))
                        .number("loss"))
                .isGreaterThan(0.01);
        assertThat(found.number("loss")).isLessThanOrEqualTo(0.01);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mg1k | waitingRoom=5 capacity=9                         | waitingRoom | capacity is 9
            mmck | servers=10 waitingRoom=5 capacity=6              | servers     | at most capacity
            mmck | servers=2 waitingRoom=5 capacity=6               | waitingRoom | capacity is 6
            pool | servers=2 waitingRoom=5 scheme=codel(capacity=6) | waitingRoom | scheme.capacity is 6
            pool | waitingRoom=inf scheme=pbs                       | waitingRoom | needs a finite buffer
            pool | servers=9 scheme=tail-drop(capacity=6)           | scheme.capacity | at least 9
            """)
    void sizesThatDisagreeAreRefusedWithBothNames(String model, String parameters, String field, String message) {
        assertThatThrownBy(() -> Studies.solve(model, parameters))
                .hasMessageStartingWith(field)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            pool | servers=1 waitingRoom=99 scheme=pbs                   | pbs(capacity=100,threshold=70)
            pool | servers=1 scheme=pbs(capacity=100)                    | pbs(capacity=100,threshold=70)
            pool | servers=1 waitingRoom=30 scheme=sq(realtimeCapacity=5) | sq(realtimeCapacity=5,nonRealtimeCapacity=26)
            link | waitingRoom=200kB scheme=tail-drop                    | tail-drop(capacity=201500B)
            link | rate=10Mbit/s waitingRoom=40ms scheme=tail-drop       | tail-drop(capacity=51500B)
            """)
    void theWaitingRoomSizesTheScheme(String model, String parameters, String scheme) {
        assertThat(Studies.solve(Studies.study(model, parameters).steps(1)).parameters())
                .containsEntry("scheme", scheme);
    }
}
