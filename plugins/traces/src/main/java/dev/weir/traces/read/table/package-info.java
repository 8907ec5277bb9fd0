/** Reads logs, delimited text and workbooks, all as rows of named columns. */
@NullMarked
package dev.weir.traces.read.table;

import org.jspecify.annotations.NullMarked;
