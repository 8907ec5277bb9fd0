/** Loads plugins' jars, and keeps their code from hanging the host. Not part of the API. */
@NullMarked
package dev.weir.engine.internal.plugin;

import org.jspecify.annotations.NullMarked;
