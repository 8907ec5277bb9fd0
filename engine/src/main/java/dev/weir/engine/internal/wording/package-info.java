/** Says a result in words, and writes its numbers for people. Not part of the API. */
@NullMarked
package dev.weir.engine.internal.wording;

import org.jspecify.annotations.NullMarked;
