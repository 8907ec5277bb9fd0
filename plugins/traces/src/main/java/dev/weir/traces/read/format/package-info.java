/** Splits each format of log, text and workbook into rows of cells. */
@NullMarked
package dev.weir.traces.read.format;

import org.jspecify.annotations.NullMarked;
