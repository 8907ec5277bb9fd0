/**
 * One server that serves in order of arrival: exact results under Poisson arrivals, the distribution of the wait, and
 * parts for simulators.
 */
@NullMarked
package dev.weir.toolkit.fifo;

import org.jspecify.annotations.NullMarked;
