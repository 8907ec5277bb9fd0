package dev.weir.toolkit.buffer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.api.DiscardRule;
import dev.weir.api.Reason;
import dev.weir.api.StatefulRule;
import dev.weir.toolkit.buffer.Fixtures.FirstComeFirstServed;
import dev.weir.toolkit.buffer.Fixtures.PushOut;
import dev.weir.toolkit.buffer.Fixtures.TailDrop;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What becomes of every item, against a queue that is stepped through whole units of time with plain lists. */
class EventLoopTest {
    private enum Kind {
        TAIL_DROP,
        WITH_A_MEMORY,
        PUSH_OUT,
        PUSH_OUT_AND_PRIORITY;

        boolean pushesOut() {
            return this == PUSH_OUT || this == PUSH_OUT_AND_PRIORITY;
        }

        DiscardRule rule(int capacity) {
            return switch (this) {
                case TAIL_DROP -> new TailDrop(capacity);
                case WITH_A_MEMORY -> FirstComeFirstServed.holding(capacity);
                default -> new PushOut(capacity, this == PUSH_OUT_AND_PRIORITY);
            };
        }
    }

    private record Job(int id, int arrives, int trafficClass, int bytes, int service, int patience) {}

    /** What became of each job, by its id. */
    private static final class Outcomes implements BufferListener {
        final Map<Long, String> byId = new TreeMap<>();
        final double unit;

        Outcomes(double unit) {
            this.unit = unit;
        }

        void note(long id, String what, double after) {
            byId.merge(id, what + " after " + Math.round(after / unit) + ";", String::concat);
        }

        @Override
        public void started(Item item, double wait) {
            note(item.tag(), item.isLate() ? "late" : "started", wait);
        }

        @Override
        public void departed(Item item, double sojourn) {
            note(item.tag(), "departed", sojourn);
        }

        @Override
        public void dropped(Item item, Reason reason, double stay) {
            note(item.tag(), reason.name(), stay);
        }

        @Override
        public void abandoned(Item item, double stay) {
            note(item.tag(), "abandoned", stay);
        }

        @Override
        public void marked(Item item, Reason reason) {
            note(item.tag(), "marked", 0);
        }
    }

    private static final class SteppedQueue {
        final Outcomes outcomes = new Outcomes(1);
        final List<Job> waiting = new ArrayList<>();
        final Map<Job, Integer> ends = new TreeMap<>(Comparator.comparingInt(Job::id));
        final Kind kind;
        final int servers;
        final int capacity;
        final Expiry expiry;
        int now;

        SteppedQueue(Kind kind, int servers, int capacity, Expiry expiry) {
            this.kind = kind;
            this.servers = servers;
            this.capacity = capacity;
            this.expiry = expiry;
        }

        void run(List<Job> jobs) {
            for (int next = 0; next < jobs.size() || !ends.isEmpty(); now++) {
                for (Job job : List.copyOf(ends.keySet())) {
                    if (ends.remove(job, now)) {
                        note(job, "departed");
                        fillServers();
                    }
                }
                for (; next < jobs.size() && jobs.get(next).arrives == now; next++) {
                    giveUp();
                    arrive(jobs.get(next));
                }
                giveUp();
            }
        }

        void giveUp() {
            for (Job job : List.copyOf(waiting)) {
                if (expiry == Expiry.LEAVE && now - job.arrives >= job.patience) {
                    waiting.remove(job);
                    note(job, "abandoned");
                }
            }
        }

        List<Job> present() {
            List<Job> all = new ArrayList<>(waiting);
            all.addAll(ends.keySet());
            return all;
        }

        boolean fits(Job job) {
            return present().stream().mapToInt(Job::bytes).sum() + job.bytes <= capacity;
        }

        void arrive(Job job) {
            while (!fits(job) && kind.pushesOut() && job.trafficClass == 1 && job.bytes <= capacity) {
                Optional<Job> victim = present().stream()
                        .filter(each -> each.trafficClass == 0)
                        .max(Comparator.comparingInt(Job::id));
                if (victim.isEmpty()) {
                    break;
                }
                waiting.remove(victim.get());
                ends.remove(victim.get());
                note(victim.get(), "EVICTED");
            }
            if (fits(job)) {
                waiting.add(job);
            } else {
                note(job, "FULL");
            }
            fillServers();
        }

        void fillServers() {
            while (ends.size() < servers && !waiting.isEmpty()) {
                Job job = waiting.stream()
                        .filter(each -> kind == Kind.PUSH_OUT_AND_PRIORITY && each.trafficClass == 1)
                        .findFirst()
                        .orElse(waiting.get(0));
                waiting.remove(job);
                boolean late = now - job.arrives > job.patience;
                note(job, !late ? "started" : expiry == Expiry.SKIP ? "abandoned" : "late");
                if (!late || expiry == Expiry.SERVE) {
                    ends.put(job, now + job.service);
                }
            }
        }

        void note(Job job, String what) {
            outcomes.note(job.id, what, now - job.arrives);
        }
    }

    /** Whole times make ties common, and the loop gets them in tenths, which no double holds exactly. */
    @ParameterizedTest
    @EnumSource(Kind.class)
    void everyItemHasTheSameOutcome(Kind kind) {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 150; trial++) {
            int servers = random.nextInt(1, 6);
            int mostBytes = trial % 2 == 0 ? 1 : 5;
            int capacity = random.nextInt(1, 12 * mostBytes);
            Expiry expiry = List.of(Expiry.values()).get(trial % 3);
            List<Job> jobs = new ArrayList<>();
            for (int id = 0, time = 0; id < 300; id++, time += random.nextInt(3)) {
                jobs.add(new Job(
                        id,
                        time,
                        random.nextInt(2),
                        1 + random.nextInt(mostBytes),
                        1 + random.nextInt(3 * servers),
                        random.nextInt(9)));
            }
            SteppedQueue expected = new SteppedQueue(kind, servers, capacity, expiry);
            expected.run(jobs);

            Outcomes outcomes = new Outcomes(0.1);
            BufferLayout layout = BufferLayout.of(kind.rule(capacity), 1)
                    .withServers(servers)
                    .countingBytes(mostBytes > 1)
                    .withExpiry(expiry);
            EventLoop loop = new EventLoop(layout, outcomes, random);
            for (Job job : jobs) {
                loop.advanceTo(job.arrives / 10.0);
                loop.offer(loop.newItem(job.trafficClass, job.service * 0.1)
                        .setBytes(job.bytes)
                        .setPatience(job.patience * 0.1)
                        .setTag(job.id));
            }
            loop.drain();
            assertThat(outcomes.byId).as("trial %d", trial).isEqualTo(expected.outcomes.byId);
        }
    }

    @Test
    void aCopyForgetsTheItemsThatItHeldBefore() {
        BufferLayout layout = BufferLayout.of(new TailDrop(3), 1).withServers(3).countingBytes(true);
        EventLoop copy = new EventLoop(layout, new Outcomes(1), new SplittableRandom(1));
        copy.offer(copy.newItem(0, 1));
        copy.copyFrom(new EventLoop(layout, new Outcomes(1), new SplittableRandom(1)));
        copy.offer(copy.newItem(0, 1).setBytes(4));
        assertThat(copy.busy()).isZero();
    }

    @Test
    void roundingDoesNotAddUpOverAMillionServices() {
        int[] dropped = {0};
        BufferListener listener = new BufferListener() {
            @Override
            public void dropped(Item item, Reason reason, double stay) {
                dropped[0]++;
            }
        };
        EventLoop loop = new EventLoop(BufferLayout.of(new TailDrop(2), 0.1), listener, new SplittableRandom(1));
        loop.offer(loop.newItem(0, 0.1));
        IntStream.range(0, 1_000_000).forEach(i -> {
            loop.advanceTo(i / 10.0);
            loop.offer(loop.newItem(0, 0.1));
        });
        assertThat(dropped[0]).isZero();
        assertThat(loop.present()).isEqualTo(2);
    }

    @Test
    void aSchemeSeesSecondsThatRunOnAcrossARestartAndMarksOnlyWhatSpeaksEcn() {
        List<String> seen = new ArrayList<>();
        StatefulRule marksAll = StatefulRule.of(5, buffer -> new FirstComeFirstServed(buffer) {
            @Override
            public void enqueue(int item) {
                seen.add(buffer.arrivedAt(item) + " "
                        + (buffer.mark(item, Reason.EARLY) && buffer.mark(item, Reason.DELAY)));
                super.enqueue(item);
            }
        });
        Outcomes outcomes = new Outcomes(1);
        EventLoop loop =
                new EventLoop(BufferLayout.of(marksAll, 1).withTimeUnit(0.25), outcomes, new SplittableRandom(1));
        for (int id = 0; id < 2; id++) {
            loop.advanceTo(8);
            loop.restartClock();
            loop.offer(loop.newItem(0, 1).setEcn(id == 1).setTag(id));
        }
        assertThat(seen).containsExactly("2.0 false", "4.0 true");
        assertThat(outcomes.byId)
                .containsEntry(0L, "started after 0;departed after 1;")
                .containsEntry(1L, "marked after 0;started after 0;");
    }
}
