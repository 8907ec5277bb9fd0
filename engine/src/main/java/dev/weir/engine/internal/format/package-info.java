/** Writes outcomes and descriptions as summaries, tables, JSON and CSV. Not part of the API. */
@NullMarked
package dev.weir.engine.internal.format;

import org.jspecify.annotations.NullMarked;
