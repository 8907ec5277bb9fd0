/** The finite queue with Markov-modulated arrivals, solved exactly and simulated. */
@NullMarked
package dev.weir.buffers.bursty;

import org.jspecify.annotations.NullMarked;
