/** Ports that share a buffer. */
@NullMarked
package dev.weir.buffers.sharedmemory;

import org.jspecify.annotations.NullMarked;
