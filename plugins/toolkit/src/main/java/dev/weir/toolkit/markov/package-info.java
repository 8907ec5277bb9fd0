/**
 * Exact solvers that several models share: one server under arrivals whose rate changes, a pool of servers under a
 * plain rule, and any sparse Markov chain.
 */
@NullMarked
package dev.weir.toolkit.markov;

import org.jspecify.annotations.NullMarked;
