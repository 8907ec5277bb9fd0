/** Reads one cell: a number, a date, a span of time or a size, however it is spelled. */
@NullMarked
package dev.weir.traces.read.value;

import org.jspecify.annotations.NullMarked;
