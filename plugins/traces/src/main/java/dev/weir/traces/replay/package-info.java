/** Runs a recorded trace through a discard scheme. */
@NullMarked
package dev.weir.traces.replay;

import org.jspecify.annotations.NullMarked;
