/** Decides what the columns of a log or a table mean, and turns its rows into arrivals. */
@NullMarked
package dev.weir.traces.read.table;

import org.jspecify.annotations.NullMarked;
