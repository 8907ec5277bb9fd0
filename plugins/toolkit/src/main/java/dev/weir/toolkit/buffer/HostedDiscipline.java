package dev.weir.toolkit.buffer;

import dev.weir.api.Buffer;
import dev.weir.api.Discipline;
import dev.weir.api.SplittableDiscipline;
import dev.weir.api.StatefulRule;
import org.jspecify.annotations.Nullable;

/** Runs a scheme with a memory in the loop, and checks after each call that it kept its contract. */
final class HostedDiscipline implements Scheme {
    private final Items items;
    private final CheckedBuffer buffer;
    private final Watchdog watchdog;
    private final Discipline discipline;

    HostedDiscipline(StatefulRule rule, CheckedBuffer buffer, Items items) {
        this.items = items;
        this.buffer = buffer;
        watchdog = new Watchdog(rule);
        discipline = watchdog.ask(() -> rule.start(buffer));
        if (discipline == null) {
            throw buffer.fault("returns null in place of a discipline");
        }
    }

    @Override
    public void offer(Item item) {
        buffer.handOver(item);
        watchdog.enter();
        try {
            discipline.enqueue(item.number);
        } catch (RuntimeException | Error thrown) {
            throw watchdog.blame(thrown);
        } finally {
            watchdog.leave();
        }
        buffer.settle("enqueue");
    }

    @Override
    public @Nullable Item next(int port) {
        int chosen;
        watchdog.enter();
        try {
            chosen = discipline.dequeue(port);
        } catch (RuntimeException | Error thrown) {
            throw watchdog.blame(thrown);
        } finally {
            watchdog.leave();
        }
        Item item = chosen == Buffer.NONE ? null : buffer.takeForService(chosen, port);
        buffer.settle("dequeue");
        // There are no timers, so nothing would ever wake the server if no more items came.
        if (item == null && buffer.waitingAt(port) > 0) {
            throw buffer.fault("leaves a server idle: dequeue returns no item, though it has " + buffer.waitingAt(port)
                    + " waiting");
        }
        return item;
    }

    @Override
    public void remove(Item item) {
        if (item.place == Item.WAITING) {
            buffer.unqueue(item);
        }
        items.release(item);
    }

    @Override
    public boolean canBeCopied() {
        return discipline instanceof SplittableDiscipline;
    }

    @Override
    @SuppressWarnings({"unchecked", "rawtypes"}) // One rule makes disciplines of one class.
    public void copyFrom(Scheme other) {
        HostedDiscipline original = (HostedDiscipline) other;
        buffer.copyFrom(original.buffer);
        watchdog.enter();
        try {
            ((SplittableDiscipline) discipline).copyFrom((SplittableDiscipline) original.discipline);
        } catch (RuntimeException | Error thrown) {
            throw watchdog.blame(thrown);
        } finally {
            watchdog.leave();
        }
        buffer.settle("copyFrom");
    }
}
