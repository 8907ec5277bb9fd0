package dev.weir.classic;

import dev.weir.api.Dimension;
import dev.weir.api.Measure;
import dev.weir.api.Parameter;
import dev.weir.api.ParameterBuilder;
import dev.weir.api.WaitingRoom;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.WaitMeasures;
import java.util.List;
import java.util.stream.Stream;

/** What the two models' descriptions have in common. */
final class ClassicDescription {
    static final int MOST_PLACES = 2_000_000;

    static final List<Measure> MEASURES = Stream.of(
                    List.of(Measures.LOSS, Measures.MEAN_WAIT, Measures.MEAN_SOJOURN),
                    WaitMeasures.ALL,
                    Measures.OF_A_QUEUE,
                    List.of(Measures.LOAD))
            .flatMap(List::stream)
            .toList();

    private ClassicDescription() {}

    static ParameterBuilder<Double> arrivalRate() {
        return Parameter.number("arrivalRate", "Arrival rate")
                .help("Random (Poisson) arrivals, such as 800/s, counting those that are lost.")
                .symbol("λ")
                .dimension(Dimension.RATE)
                .group("Traffic")
                .above(0);
    }

    static ParameterBuilder<Integer> capacity() {
        return Parameter.integer("capacity", "Capacity")
                .help("The most that can be present, counting any in service; inf for no limit, at a load below 1.")
                .symbol("K")
                .group("Queue")
                .counting("place", "places")
                .range(1, MOST_PLACES)
                .mayBeInfinite();
    }

    static Parameter<Integer> waitingRoom(WaitingRoom room) {
        return Parameter.integer("waitingRoom", "Waiting room")
                .help(
                        "Places to wait, not counting any in service; inf for no limit. Give this or the capacity, and the other follows.")
                .group("Queue")
                .counting("place", "places")
                .range(0, MOST_PLACES - 1)
                .mayBeInfinite()
                .slider(0, 100)
                .waitingRoom(room)
                .build();
    }
}
