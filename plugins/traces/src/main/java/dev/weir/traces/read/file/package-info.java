/** Opens a trace's file, picks the reader for its format, and remembers the traces read lately. */
@NullMarked
package dev.weir.traces.read.file;

import org.jspecify.annotations.NullMarked;
