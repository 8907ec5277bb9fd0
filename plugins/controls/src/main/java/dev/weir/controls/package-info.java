/** Congestion controls, written against the public interface alone. */
@NullMarked
package dev.weir.controls;

import org.jspecify.annotations.NullMarked;
