/** A link with TCP senders. */
@NullMarked
package dev.weir.buffers.link;

import org.jspecify.annotations.NullMarked;
