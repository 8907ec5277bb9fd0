/**
 * Numerics and simulation parts that models share. The counts, chains and recursions here avoid subtracting nearly
 * equal numbers, so their results keep their relative accuracy however small they are.
 */
@NullMarked
package dev.weir.toolkit;

import org.jspecify.annotations.NullMarked;
