package dev.weir.testkit;

import dev.weir.api.Reason;
import dev.weir.toolkit.buffer.BufferListener;
import dev.weir.toolkit.buffer.Item;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes down what becomes of each item in an event loop. An item is known by its tag. */
final class EventLog implements BufferListener {
    enum Kind {
        STARTED,
        DEPARTED,
        DROPPED,
        ABANDONED,
        MARKED
    }

    /** Something that happened to an item, so long after it arrived. A mark has no time. */
    record Event(int item, Kind kind, @Nullable Reason reason, double after, int bytes) {
        /** Says whether the item is gone. */
        boolean isLast() {
            return kind != Kind.STARTED && kind != Kind.MARKED;
        }

        @Override
        public String toString() {
            return "item " + item + " " + kind + (reason == null ? "" : " as " + reason)
                    + (kind == Kind.MARKED ? "" : " after " + after + " s");
        }
    }

    final List<Event> events = new ArrayList<>();

    @Override
    public void started(Item item, double wait) {
        note(item, Kind.STARTED, null, wait);
    }

    @Override
    public void departed(Item item, double sojourn) {
        note(item, Kind.DEPARTED, null, sojourn);
    }

    @Override
    public void dropped(Item item, Reason reason, double stay) {
        note(item, Kind.DROPPED, reason, stay);
    }

    @Override
    public void abandoned(Item item, double stay) {
        note(item, Kind.ABANDONED, null, stay);
    }

    @Override
    public void marked(Item item, Reason reason) {
        note(item, Kind.MARKED, reason, 0);
    }

    private void note(Item item, Kind kind, @Nullable Reason reason, double after) {
        events.add(new Event((int) item.tag(), kind, reason, after, item.bytes()));
    }
}
