/** Says a result in words. Not part of the API. */
@NullMarked
package dev.weir.engine.internal.wording;

import org.jspecify.annotations.NullMarked;
