/** Requests and workers. */
@NullMarked
package dev.weir.buffers.pool;

import org.jspecify.annotations.NullMarked;
