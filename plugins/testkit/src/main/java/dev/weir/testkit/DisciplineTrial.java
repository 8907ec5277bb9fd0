package dev.weir.testkit;

import dev.weir.api.DiscardRule;
import dev.weir.api.PluginFault;
import dev.weir.toolkit.buffer.EventLoop;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * Sends random traffic through a scheme with a memory, and fails at the first breach of its contract. The event loop
 * checks each call. This adds what only a comparison of whole runs can show.
 */
final class DisciplineTrial {
    private static final int TRAFFIC_SEED = 1;
    private static final int ARRIVALS_BETWEEN_COPIES = 37;

    private final String setting;
    private final Situation situation;
    private final DiscardRule rule;

    DisciplineTrial(String setting, Situation situation) {
        this.setting = setting;
        this.situation = situation;
        this.rule = Studies.rule(setting);
    }

    /** Requires that every item and every byte that came is in the end served, dropped or abandoned, and only once. */
    void conservesItems() {
        blaming(() -> {
            Run run = new Run(TRAFFIC_SEED);
            List<EventLog.Event> ends =
                    run.finish().stream().filter(EventLog.Event::isLast).toList();
            long items = ends.stream().map(EventLog.Event::item).distinct().count();
            long bytes = ends.stream().mapToLong(EventLog.Event::bytes).sum();
            if (ends.size() != Situation.ARRIVALS || items != Situation.ARRIVALS || bytes != run.bytesOffered) {
                throw failure("is offered " + Situation.ARRIVALS + " items of " + run.bytesOffered + " bytes, but "
                        + ends.size() + " of " + bytes + " bytes come out");
            }
        });
    }

    /** Requires the same events from the same seed, both in a later run and while another run goes on beside it. */
    void repeatsItself() {
        blaming(() -> {
            List<EventLog.Event> first = new Run(TRAFFIC_SEED).finish();
            requireSame(
                    first,
                    new Run(TRAFFIC_SEED).finish(),
                    "does not repeat itself with the same seed; take chance only from buffer.random(), time only from"
                            + " buffer.now(), and keep no state in the rule or in static fields");
            Run run = new Run(TRAFFIC_SEED);
            Run beside = new Run(TRAFFIC_SEED + 1);
            beside.next = Situation.ARRIVALS / 3;
            while (run.next < Situation.ARRIVALS) {
                run.step();
                beside.step();
            }
            requireSame(
                    first,
                    run.finish(),
                    "is disturbed by another run; keep all state in the discipline, and none in the rule or in static fields");
        });
    }

    /**
     * Requires the same events from a run that keeps moving into a copy of itself. The one that is left behind gets
     * other traffic, so a field that is not copied differs, and an array that is shared is spoilt.
     */
    void copiesAgree() {
        blaming(() -> {
            Run run = new Run(TRAFFIC_SEED);
            if (!run.loop.canBeCopied()) {
                return;
            }
            Run spare = new Run(TRAFFIC_SEED + 1);
            List<EventLog.Event> events = new ArrayList<>();
            while (run.next < Situation.ARRIVALS) {
                spare.next = run.next + Situation.ARRIVALS / 3;
                for (int i = 0; i < ARRIVALS_BETWEEN_COPIES; i++) {
                    spare.step();
                }
                for (int i = 0; i < ARRIVALS_BETWEEN_COPIES && run.next < Situation.ARRIVALS; i++) {
                    run.step();
                }
                events.addAll(run.log.events);
                spare.takeOver(run);
                Run original = run;
                run = spare;
                spare = original;
            }
            events.addAll(run.finish());
            requireSame(
                    new Run(TRAFFIC_SEED).finish(),
                    events,
                    "acts differently in a copy; copyFrom must take over every field that changes, and share no array");
        });
    }

    private void requireSame(List<EventLog.Event> expected, List<EventLog.Event> actual, String otherwise) {
        // Both end when every item is gone, so neither can be just the beginning of the other.
        for (int i = 0; i < expected.size(); i++) {
            if (!expected.get(i).equals(actual.get(i))) {
                throw failure(otherwise + " (" + actual.get(i) + ", rather than " + expected.get(i) + ")");
            }
        }
    }

    private void blaming(Runnable check) {
        try {
            check.run();
        } catch (PluginFault fault) {
            AssertionError failure = failure(String.valueOf(fault.getMessage()));
            failure.initCause(fault);
            throw failure;
        }
    }

    private AssertionError failure(String what) {
        return new AssertionError("With " + situation.name() + ", " + setting + " " + what);
    }

    private final class Run {
        final EventLog log = new EventLog();
        final EventLoop loop;
        RandomGenerator traffic;
        RandomGenerator decisions;
        int next;
        long bytesOffered;

        Run(int seed) {
            SplittableRandom random = new SplittableRandom(seed);
            traffic = random.split();
            decisions = random.split();
            loop = new EventLoop(situation.layout(rule), log, () -> decisions.nextLong());
        }

        void step() {
            bytesOffered += situation.offer(next++, loop, rule.capacity(), traffic);
        }

        List<EventLog.Event> finish() {
            while (next < Situation.ARRIVALS) {
                step();
            }
            loop.drain();
            return log.events;
        }

        /** Becomes a copy of another run, and swaps sources of chance with it so as to have its future. */
        void takeOver(Run other) {
            loop.copyFrom(other.loop);
            log.events.clear();
            next = other.next;
            RandomGenerator ownTraffic = traffic;
            RandomGenerator ownDecisions = decisions;
            traffic = other.traffic;
            decisions = other.decisions;
            other.traffic = ownTraffic;
            other.decisions = ownDecisions;
        }
    }
}
