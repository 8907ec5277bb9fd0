package dev.weir.testkit;

import dev.weir.api.DiscardRule;
import dev.weir.toolkit.buffer.BufferLayout;
import dev.weir.toolkit.buffer.EventLoop;
import dev.weir.toolkit.buffer.Expiry;
import dev.weir.toolkit.buffer.Item;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A kind of buffer and traffic in which a scheme with a memory is tried. The traffic goes through spells of overload,
 * calm and silence, in two classes and many flows.
 *
 * @param serviceTime the mean, in seconds
 * @param expiry what becomes of items that give up; null if none does
 */
record Situation(
        String name,
        int servers,
        double serviceTime,
        Sizes sizes,
        boolean ecn,
        @Nullable Expiry expiry) {
    enum Sizes {
        NONE,
        /** Packets have bytes, but the buffer counts packets. */
        OF_PACKETS,
        /** The buffer counts bytes. */
        AS_SPACE
    }

    static final List<Situation> ALL = List.of(
            new Situation("one server", 1, 1e-3, Sizes.NONE, false, null),
            new Situation("several slow servers", 4, 0.2, Sizes.NONE, false, null),
            new Situation("packets of many sizes, some with ECN", 1, 1e-3, Sizes.OF_PACKETS, true, null),
            new Situation("a buffer that counts bytes", 1, 1e-2, Sizes.AS_SPACE, true, null),
            new Situation(
                    "items that leave the queue when their patience runs out",
                    2,
                    1e-2,
                    Sizes.OF_PACKETS,
                    false,
                    Expiry.LEAVE),
            new Situation(
                    "items that are skipped once their patience has run out", 1, 1e-2, Sizes.NONE, false, Expiry.SKIP));

    /** The load of each spell. The long overload fills a buffer of a thousand places. */
    private static final double[] LOADS = {0.6, 1.3, 0.3, 1.1, 4, 4, 4, 4, 4, 0.2, 1.5, 0.9};

    private static final int SPELL = 300;
    static final int ARRIVALS = LOADS.length * SPELL;

    private static final int MOST_FLOWS = 40;
    private static final int LARGEST_PACKET = 1500;

    BufferLayout layout(DiscardRule rule) {
        return BufferLayout.of(rule, serviceTime)
                .withServers(servers)
                .countingBytes(sizes == Sizes.AS_SPACE)
                .withExpiry(expiry == null ? Expiry.LEAVE : expiry);
    }

    /** Offers the arrival of this number, and returns its bytes. */
    int offer(int number, EventLoop loop, int capacity, RandomGenerator random) {
        double meanGap = serviceTime / servers / LOADS[number / SPELL % LOADS.length];
        boolean afterSilence = number % (3 * SPELL) == 0;
        loop.advanceTo(loop.now() + (afterSilence ? 2000 * serviceTime : meanGap * random.nextExponential()));
        int bytes = switch (sizes) {
            case NONE -> 0;
            case OF_PACKETS -> 1 + random.nextInt(LARGEST_PACKET);
            // Now and then an item may be larger than the whole buffer.
            case AS_SPACE ->
                1
                        + random.nextInt(
                                number % 50 == 0
                                        ? 2 * Math.min(capacity, 1_000_000)
                                        : Math.min(LARGEST_PACKET, 2 + capacity / 8));
        };
        Item item = loop.newItem(random.nextInt(2), serviceTime * random.nextExponential())
                .setTag(number)
                .setBytes(bytes)
                // A few flows send most, and new ones keep appearing.
                .setFlow((int) (Math.min(MOST_FLOWS, 2 + number / 50) * Math.pow(random.nextDouble(), 3)))
                .setEcn(ecn && random.nextBoolean());
        if (expiry != null) {
            item.setPatience(30 * serviceTime * random.nextExponential());
        }
        loop.offer(item);
        return bytes;
    }
}
