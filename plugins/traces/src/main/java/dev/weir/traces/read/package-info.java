/** A trace of arrivals in order of time, the options for reading one, and what all its readers share. */
@NullMarked
package dev.weir.traces.read;

import org.jspecify.annotations.NullMarked;
