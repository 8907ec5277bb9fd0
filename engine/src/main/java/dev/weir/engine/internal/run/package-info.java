/** Lays a study out as points, and solves each. Not part of the API. */
@NullMarked
package dev.weir.engine.internal.run;

import org.jspecify.annotations.NullMarked;
