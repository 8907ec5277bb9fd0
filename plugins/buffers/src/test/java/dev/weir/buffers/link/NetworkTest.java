package dev.weir.buffers.link;

import static dev.weir.testkit.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.weir.api.Arrivals;
import dev.weir.api.ChoiceKind;
import dev.weir.api.Connection;
import dev.weir.api.PluginFault;
import dev.weir.api.Reason;
import dev.weir.api.WindowController;
import dev.weir.api.WindowRule;
import dev.weir.testkit.Studies;
import dev.weir.toolkit.buffer.BufferListener;
import dev.weir.toolkit.buffer.BufferLoop;
import dev.weir.toolkit.buffer.Item;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class NetworkTest {
    private static final int FLOWS = 6;

    @TestFactory
    Stream<DynamicTest> packetsSentAreDeliveredDroppedOrInFlight() {
        return idsOf(ChoiceKind.CONTROL)
                .flatMap(control -> idsOf(ChoiceKind.SCHEME)
                        .map(scheme -> dynamicTest(control + " through " + scheme, () -> {
                            checkBalance(control, scheme, false);
                            checkBalance(control, scheme, true);
                        })));
    }

    private static Stream<String> idsOf(ChoiceKind kind) {
        return Studies.engine().catalog().choices(kind).stream()
                .map(choice -> choice.info().id());
    }

    /** Each term is counted by another party: the senders, the buffer's listener, the buffer and the return path. */
    private static void checkBalance(String control, String scheme, boolean ecn) {
        LinkSetup link = Links.of(FLOWS, Links.control(control), scheme, ecn, Arrivals.poisson(500));
        Ledger ledger = new Ledger();
        Network network = new Network(link, new Network.Start(2, 20, 400), SeededStreams.of(1), ledger);
        for (int check = 0; check < 20; check++) {
            for (int packet = 0; packet < 500; packet++) {
                network.sendNext();
            }
            long delivered = network.totals().needlessCopies
                    + ledger.otherDeliveredBy(network.now())
                    + network.senders().stream().mapToLong(Sender::delivered).sum();
            assertThat(network.totals().sent).isEqualTo(delivered + ledger.dropped + network.inFlight());
        }
        assertThat(network.senders()).allMatch(sender -> sender.delivered() > 0);
        assertThat(network.totals().cuts).isPositive();
    }

    private static final class Ledger implements BufferListener {
        long dropped;
        final List<Double> otherDepartures = new ArrayList<>();

        long otherDeliveredBy(double now) {
            return otherDepartures.stream()
                    .filter(time -> !BufferLoop.isAfter(time, now))
                    .count();
        }

        @Override
        public void departed(Item item, double sojourn) {
            if (item.flow() == FLOWS) {
                otherDepartures.add(item.arrivedAt() + sojourn);
            }
        }

        @Override
        public void dropped(Item item, Reason reason, double stay) {
            dropped++;
        }
    }

    /** With a threshold that it never reaches, mark-above is tail drop, but runs in the event loop. */
    @Test
    void tailDropsShortCutSendsTheSamePacketsAsTheEventLoop() {
        for (String control : List.of("reno", "cubic")) {
            for (int flows : new int[] {1, 3, 8, 40}) {
                for (int capacity : new int[] {1, 2, 3, 10, 34}) {
                    compareWithTheEventLoop(control, flows, capacity, 0);
                    compareWithTheEventLoop(control, flows, capacity, 500);
                }
            }
        }
    }

    private static void compareWithTheEventLoop(String control, int flows, int capacity, double otherRate) {
        Arrivals other = otherRate == 0 ? null : Arrivals.poisson(otherRate);
        List<Network> networks = Stream.of("tail-drop(", "mark-above(threshold=1000,")
                .map(scheme -> scheme + "capacity=" + capacity + ")")
                .map(scheme -> Links.of(flows, Links.control(control), scheme, false, other))
                .map(link -> new Network(link, new Network.Start(2, 20, 0), SeededStreams.of(1), new Ledger()))
                .toList();
        Network shortCut = networks.get(0);
        Network eventLoop = networks.get(1);
        for (int second = 1; second <= 60; second++) {
            shortCut.runUntil(second);
            eventLoop.runUntil(second);
            assertThat(shortCut.totals())
                    .as("%d of %s, %d places, %s others a second", flows, control, capacity, otherRate)
                    .usingRecursiveComparison()
                    .comparingOnlyFields("sent", "needlessCopies", "droppedOfClass", "cuts")
                    .isEqualTo(eventLoop.totals());
            assertThat(shortCut.waiting()).isEqualTo(eventLoop.waiting());
            assertClose("the mean window", shortCut.meanWindow(), eventLoop.meanWindow());
        }
        assertThat(shortCut.totals().cuts).isPositive();
    }

    @Test
    void aControlThatMisbehavesIsBlamed() {
        List<DoubleSupplier> answers = List.of(() -> Double.NaN, () -> -1, () -> 0, () -> 1 / 0.0, () -> {
            throw new IllegalStateException("no window");
        });
        for (DoubleSupplier answer : answers) {
            assertBlamed(connection -> controller(answer, () -> 2), "grow()");
            assertBlamed(connection -> controller(() -> connection.window() + 1, answer), "afterLoss()");
        }
        assertBlamed(
                connection -> {
                    throw new IllegalStateException("no controller");
                },
                "start()");
    }

    private static void assertBlamed(WindowRule rule, String method) {
        assertThatThrownBy(() -> new TrialRun(Links.of(1, rule, "tail-drop", false, null), 1))
                .isInstanceOfSatisfying(
                        PluginFault.class, fault -> assertThat(fault.culprit()).isSameAs(rule))
                .hasMessageContaining(method);
    }

    private static WindowController controller(DoubleSupplier grow, DoubleSupplier afterLoss) {
        return new WindowController() {
            @Override
            public double grow() {
                return grow.getAsDouble();
            }

            @Override
            public double afterLoss() {
                return afterLoss.getAsDouble();
            }
        };
    }

    /** Vegas keeps two to four packets of each flow queued, so it needs neither a loss nor a mark. */
    @Test
    void aControlThatWatchesTheDelayComesToRest() {
        LinkSetup link = Links.of(3, Vegas::new, "tail-drop(capacity=1000)", false, null);
        TrialRun trial = new TrialRun(link, 1);
        assertThat(trial.isSwingTooLong()).isFalse();
        assertThat(trial.loses(LinkSetup.LOW)).isFalse();
        Network network = new Network(link, trial.start(), SeededStreams.of(2), new BufferListener() {});
        network.runUntil(20);
        assertThat(network.waiting()).isBetween(3 * 2 - 1, 3 * 4 + 1);
    }

    private static final class Vegas implements WindowController {
        private final Connection connection;
        private long round;

        Vegas(Connection connection) {
            this.connection = connection;
        }

        private double queued() {
            return connection.window() * (1 - connection.minRtt() / connection.latestRtt());
        }

        @Override
        public double grow() {
            if (round == connection.rounds()) {
                return connection.window();
            }
            round = connection.rounds();
            return connection.window() + (queued() < 2 ? 1 : queued() > 4 ? -1 : 0);
        }

        @Override
        public double growInSlowStart(double window) {
            return queued() > 1 ? window * 7 / 8 : window + 1;
        }

        @Override
        public double afterLoss() {
            return connection.window() / 2;
        }
    }
}
