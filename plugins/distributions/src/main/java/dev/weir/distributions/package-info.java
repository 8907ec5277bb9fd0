/** The built-in distributions of durations and of packet sizes, and the patterns of arrivals. */
@NullMarked
package dev.weir.distributions;

import org.jspecify.annotations.NullMarked;
