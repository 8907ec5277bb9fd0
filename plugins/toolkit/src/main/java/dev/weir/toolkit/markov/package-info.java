/** Exact solvers that several models share: queues with modulated arrivals, and the chain of a plain rule. */
@NullMarked
package dev.weir.toolkit.markov;

import org.jspecify.annotations.NullMarked;
