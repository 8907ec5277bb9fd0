/** Reads captures and logs into arrivals in order of time. */
@NullMarked
package dev.weir.traces.read;

import org.jspecify.annotations.NullMarked;
