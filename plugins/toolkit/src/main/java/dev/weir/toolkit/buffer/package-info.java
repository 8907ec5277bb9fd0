/**
 * The event loop that simulations and replays share: items come from sources, a scheme admits and orders them, and
 * servers serve them. A {@link dev.weir.toolkit.buffer.BufferLayout} describes the scheme and the servers. Once the
 * buffer has been as full as it gets, nothing is allocated for an item.
 *
 * <h2>Arrivals that follow a pattern</h2>
 *
 * <pre>{@code
 * BufferLayout layout = BufferLayout.of(rule, service.mean()).withServers(8).withExpiry(Expiry.LEAVE);
 * Traffic traffic = Traffic.of(arrivals, service).withHighShare(0.2).withPatience(patience);
 *
 * Simulation.Builder simulation = Simulation.builder();
 * BufferCounters counters = new BufferCounters(simulation, layout, request, longestWaitToChart);
 * simulation.loss(Measures.LOSS, counters::loss)
 *         .loss(Measures.LOSS_HIGH, totals -> counters.loss(totals, 1, 2))
 *         .scalar(SERVICE_LEVEL, counters.serviceLevel(waitTarget));
 * return BufferSimulator.build(simulation, layout, traffic, counters::recorder);
 * }</pre>
 *
 * A switch is {@code layout.withPorts(n)} with {@code Traffic.toPorts(arrivalsOfEachPort, service)}. Where nothing is
 * random, {@link dev.weir.toolkit.buffer.RepeatingCycle} gives the same measures exactly.
 *
 * <h2>Arrivals that the model makes itself</h2>
 *
 * A trace, or senders that react to loss, drive an {@link dev.weir.toolkit.buffer.EventLoop} directly, and hear what
 * becomes of each item through a {@link dev.weir.toolkit.buffer.BufferListener}. A simulation's listener can extend
 * {@link dev.weir.toolkit.buffer.Recorder} to get the usual measures.
 *
 * <pre>{@code
 * EventLoop loop = new EventLoop(layout, listener, random.decisions());
 * for (Packet packet : packets) {
 *     loop.advanceTo(packet.time());
 *     loop.offer(loop.newItem(trafficClass, serviceTime).setBytes(1500).setFlow(flow).setTag(sequenceNumber));
 * }
 * loop.drain();
 * }</pre>
 *
 * Where no item gives up, {@link dev.weir.toolkit.buffer.BufferLoop#withShortCut} is faster under tail drop.
 *
 * <p>A scheme that breaks its contract ends the run with a {@link dev.weir.api.PluginFault} that names it.
 */
@NullMarked
package dev.weir.toolkit.buffer;

import org.jspecify.annotations.NullMarked;
