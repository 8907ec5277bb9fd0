package dev.weir.schemes;

import dev.weir.api.Buffer;
import java.util.Arrays;

/**
 * Finds the queue that holds the most bytes, or the most items where there are no bytes, without looking at every
 * queue. Of equals it takes the lowest-numbered.
 *
 * <p>It is a tournament tree over an upper bound for each queue. A bound is raised when its queue outgrows it, but
 * lowered only when it wins the tournament and proves stale. So serving costs nothing, items may leave unannounced, and
 * while the buffer never fills the bounds soon stop changing.
 */
final class FattestQueue {
    private final Buffer buffer;

    /** The number of queues that the tree has room for: a power of two. */
    private int leaves = 1;

    /**
     * Node n holds the greater of nodes 2n and 2n + 1; node 1 is the root, and node {@code leaves + q} is the bound of
     * queue q.
     */
    private long[] tree = new long[2];

    FattestQueue(Buffer buffer) {
        this.buffer = buffer;
    }

    /** Makes room for so many queues. */
    void growTo(int queues) {
        if (queues > leaves) {
            long[] smaller = tree;
            leaves = Integer.highestOneBit(queues - 1) * 2;
            tree = new long[2 * leaves];
            takeBounds(smaller);
        }
    }

    /** Notes that an item was added to a queue. */
    void grew(int queue) {
        long size = size(queue);
        for (int node = leaves + queue; node > 0 && tree[node] < size; node /= 2) {
            tree[node] = size;
        }
    }

    /** Returns the fattest queue of a buffer in which something waits. */
    int find() {
        while (true) {
            int node = 1;
            while (node < leaves) {
                // The sign bit is 1 if the left child lost. A branch here would be a coin toss for the processor.
                node = 2 * node + (int) ((tree[2 * node] - tree[1]) >>> (Long.SIZE - 1));
            }
            int queue = node - leaves;
            if (size(queue) >= tree[node]) {
                return queue;
            }
            shrank(queue);
        }
    }

    /** Lowers a queue's bound to its size, which saves the next search from finding it stale. */
    void shrank(int queue) {
        int node = leaves + queue;
        tree[node] = size(queue);
        while (node > 1 && replay(node / 2)) {
            node /= 2;
        }
    }

    void copyFrom(FattestQueue other) {
        growTo(other.leaves);
        takeBounds(other.tree);
    }

    private void takeBounds(long[] source) {
        int queues = source.length / 2;
        System.arraycopy(source, queues, tree, leaves, queues);
        Arrays.fill(tree, leaves + queues, tree.length, 0);
        for (int node = leaves - 1; node > 0; node--) {
            replay(node);
        }
    }

    /** Plays a node's match again, and says whether the result changed. */
    private boolean replay(int node) {
        long before = tree[node];
        tree[node] = Math.max(tree[2 * node], tree[2 * node + 1]);
        return tree[node] != before;
    }

    private long size(int queue) {
        return Math.max(buffer.bytesIn(queue), buffer.itemsIn(queue));
    }
}
