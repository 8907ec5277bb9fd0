/** Parity against bursts of loss. */
@NullMarked
package dev.weir.fec;

import org.jspecify.annotations.NullMarked;
