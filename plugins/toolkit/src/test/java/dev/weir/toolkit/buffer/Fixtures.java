package dev.weir.toolkit.buffer;

import dev.weir.api.Buffer;
import dev.weir.api.Decision;
import dev.weir.api.DiscardRule;
import dev.weir.api.Measure;
import dev.weir.api.Method;
import dev.weir.api.Occupancy;
import dev.weir.api.Parameter;
import dev.weir.api.Reason;
import dev.weir.api.Request;
import dev.weir.api.SplittableDiscipline;
import dev.weir.api.StatefulRule;
import java.util.function.BiFunction;

/** Small stand-ins for the plugins and the engine, on which the toolkit cannot depend. */
final class Fixtures {
    private Fixtures() {}

    /** A plain rule whose decisions are a function of what is held and of the arriving class. */
    record Deciding(int capacity, BiFunction<Occupancy, Integer, Decision> decide) implements DiscardRule {
        @Override
        public Decision admit(Occupancy held, int arriving, int size) {
            return decide.apply(held, arriving);
        }
    }

    record TailDrop(int capacity) implements DiscardRule {
        @Override
        public Decision admit(Occupancy held, int arriving, int size) {
            return Decision.admitIf(size <= capacity - held.total());
        }
    }

    /** Class 1 evicts class 0 from a full buffer, and may be served first. */
    record PushOut(int capacity, boolean highFirst) implements DiscardRule {
        @Override
        public Decision admit(Occupancy held, int arriving, int size) {
            if (size <= capacity - held.total()) {
                return Decision.ADMIT;
            }
            return arriving == 1 && held.of(0) > 0 ? Decision.pushOut(0) : Decision.DROP;
        }

        @Override
        public int serve(Occupancy held) {
            return highFirst && held.of(1) > 0 ? 1 : IN_ORDER_OF_ARRIVAL;
        }
    }

    /** Tail drop with a queue for each port, written as a scheme with a memory. */
    static class FirstComeFirstServed implements SplittableDiscipline<FirstComeFirstServed> {
        final Buffer buffer;

        FirstComeFirstServed(Buffer buffer) {
            this.buffer = buffer;
        }

        static StatefulRule holding(int capacity) {
            return StatefulRule.of(capacity, FirstComeFirstServed::new);
        }

        @Override
        public void enqueue(int item) {
            if (buffer.hasRoomFor(item)) {
                buffer.add(buffer.port(item), item);
            } else {
                buffer.drop(item, Reason.FULL);
            }
        }

        @Override
        public int dequeue(int port) {
            return buffer.removeOldest(port);
        }

        @Override
        public void copyFrom(FirstComeFirstServed other) {}
    }

    static final class WantsEverything implements Request {
        @Override
        public <T> T get(Parameter<T> parameter) {
            throw new IllegalArgumentException("there are no parameters");
        }

        @Override
        public Method method() {
            return Method.SIMULATION;
        }

        @Override
        public boolean wants(Measure measure) {
            return true;
        }

        @Override
        public long seed() {
            return 1;
        }

        @Override
        public void progress(double done) {}
    }
}
