/** Describes a trace, and fits arrival and service models to it. */
@NullMarked
package dev.weir.traces.fit;

import org.jspecify.annotations.NullMarked;
