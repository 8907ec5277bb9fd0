package dev.weir.toolkit.buffer;

import dev.weir.api.InputException;
import dev.weir.api.PluginFault;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Stands around the calls into one scheme, and turns a call that throws or never returns into a fault that names it.
 *
 * <p>A call costs two writes to a counter. One background thread, which lives only while some loop runs, looks at the
 * counters a few times a second, and stops a thread that stays in the same call. Time is counted in looks, so that a
 * pause of the whole process is not held against the scheme.
 */
final class Watchdog {
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(200);
    private static final int LOOKS_UNTIL_STUCK = 20;
    private static final Set<Watchdog> WATCHED = new HashSet<>();
    private static final VarHandle CROSSINGS = crossingsHandle();
    private static boolean patrolling;

    private final Object scheme;
    /** Counts entries and exits, so it is odd during a call. */
    private int crossings;

    private volatile @Nullable Thread caller;
    private volatile boolean stuck;
    private int crossingsAtLastLook;
    private int looksWithoutChange;

    Watchdog(Object scheme) {
        this.scheme = scheme;
    }

    void enter() {
        CROSSINGS.setOpaque(this, crossings + 1);
        if (caller != Thread.currentThread()) {
            register();
        }
    }

    void leave() {
        CROSSINGS.setOpaque(this, crossings + 1);
    }

    /** Makes one watched call. The calls for each item spell this out instead, since a lambda would be allocated. */
    <T> T ask(Supplier<T> call) {
        enter();
        try {
            return call.get();
        } catch (RuntimeException | Error thrown) {
            throw blame(thrown);
        } finally {
            leave();
        }
    }

    /** Returns what to throw in place of something that came out of the scheme. */
    RuntimeException blame(Throwable thrown) {
        if (stuck) {
            // Stopping a thread also interrupts it, which would pass for a cancelled study.
            Thread.interrupted();
            return fault(
                    "does not return: one call took over "
                            + BETWEEN_LOOKS.multipliedBy(LOOKS_UNTIL_STUCK).toSeconds() + " seconds",
                    thrown);
        }
        if (thrown instanceof OutOfMemoryError tooLarge) {
            throw tooLarge;
        }
        boolean explained = thrown instanceof PluginFault
                || thrown instanceof InputException
                || thrown instanceof CancellationException;
        return explained ? (RuntimeException) thrown : fault("failed: " + thrown, thrown);
    }

    private PluginFault fault(String what, Throwable cause) {
        PluginFault fault = new PluginFault(scheme, what);
        fault.initCause(cause);
        return fault;
    }

    private void register() {
        synchronized (WATCHED) {
            caller = Thread.currentThread();
            WATCHED.add(this);
            if (!patrolling) {
                Thread patrol = new Thread(Watchdog::patrol, "weir-scheme-watchdog");
                patrol.setDaemon(true);
                patrol.start();
                patrolling = true;
            }
        }
    }

    private static void patrol() {
        for (boolean needed = true; needed; ) {
            LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
            synchronized (WATCHED) {
                WATCHED.removeIf(watchdog -> !watchdog.look());
                needed = !WATCHED.isEmpty();
                patrolling = needed;
            }
        }
    }

    /** Returns false if there is nothing more to watch. A loop that wakes up registers again. */
    private boolean look() {
        int seen = (int) CROSSINGS.getOpaque(this);
        looksWithoutChange = seen == crossingsAtLastLook ? looksWithoutChange + 1 : 0;
        crossingsAtLastLook = seen;
        Thread thread = caller;
        if (looksWithoutChange > 0 && seen % 2 == 0) {
            caller = null;
            if (seen == (int) CROSSINGS.getVolatile(this)) {
                return false;
            }
            caller = thread;
        } else if (looksWithoutChange >= LOOKS_UNTIL_STUCK && thread != null) {
            stuck = true;
            stop(thread);
            return false;
        }
        return true;
    }

    // Nothing else ends a loop that ignores interrupts. The thread is in the scheme's code, whose state is thrown away.
    @SuppressWarnings({"deprecation", "removal"})
    private static void stop(Thread thread) {
        try {
            thread.stop();
        } catch (UnsupportedOperationException sinceJava20) {
            thread.interrupt();
        }
    }

    private static VarHandle crossingsHandle() {
        try {
            return MethodHandles.lookup().findVarHandle(Watchdog.class, "crossings", int.class);
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("the field is declared above", impossible);
        }
    }
}
