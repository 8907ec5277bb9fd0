/** A switch whose ports share one memory, solved exactly while it is small and simulated beyond. */
@NullMarked
package dev.weir.buffers.sharedmemory;

import org.jspecify.annotations.NullMarked;
