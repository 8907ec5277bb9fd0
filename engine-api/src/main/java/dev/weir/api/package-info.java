/**
 * What a plugin implements and what it is handed. Few authors need more than one of these groups.
 *
 * <ul>
 *   <li><b>Every plugin</b> describes its inputs with {@link dev.weir.api.Parameter} and {@link dev.weir.api.Dimension},
 *       reads them from {@link dev.weir.api.Arguments}, and refuses with {@link dev.weir.api.InputException}.
 *   <li><b>A plain scheme</b> is a {@link dev.weir.api.DiscardScheme}, whose {@link dev.weir.api.DiscardRule} turns an
 *       {@link dev.weir.api.Occupancy} into a {@link dev.weir.api.Decision}.
 *   <li><b>A scheme with a memory</b> is a {@link dev.weir.api.StatefulScheme}, whose {@link dev.weir.api.Discipline}
 *       runs a {@link dev.weir.api.Buffer}.
 *   <li><b>A congestion control</b> is a {@link dev.weir.api.CongestionControl}.
 *   <li><b>A model</b> is a {@link dev.weir.api.QueueModel}. It describes itself in a {@link dev.weir.api.ModelInfo}, and
 *       answers a {@link dev.weir.api.Request} with a {@link dev.weir.api.Solution} or a {@link dev.weir.api.Simulation}.
 *   <li><b>A distribution or a pattern</b> is a {@link dev.weir.api.TimeDistribution}, a {@link
 *       dev.weir.api.SizeDistribution} or an {@link dev.weir.api.ArrivalPattern}.
 *   <li><b>A program that uses the engine</b> builds a {@link dev.weir.api.Study} and reads {@link dev.weir.api.Value}s.
 * </ul>
 */
@NullMarked
package dev.weir.api;

import org.jspecify.annotations.NullMarked;
