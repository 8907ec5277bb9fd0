/** Reads packet captures: their records, the headers in each packet, and the filters on them. */
@NullMarked
package dev.weir.traces.read.capture;

import org.jspecify.annotations.NullMarked;
