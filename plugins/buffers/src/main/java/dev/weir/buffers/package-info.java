/** What the models of this plugin have in common. Each model has a package of its own. */
@NullMarked
package dev.weir.buffers;

import org.jspecify.annotations.NullMarked;
