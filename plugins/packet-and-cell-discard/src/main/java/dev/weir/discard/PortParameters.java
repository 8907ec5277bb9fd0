package dev.weir.discard;

import dev.weir.api.Arguments;
import dev.weir.api.Parameter;
import dev.weir.api.RandomSize;
import dev.weir.api.RandomTime;

/**
 * An output port and its traffic.
 *
 * @param top the number of cells present at which nothing more is let in
 * @param topParameter the threshold or the capacity, whichever gave {@code top}
 */
record PortParameters(double load, RandomSize size, RandomTime service, int top, Parameter<Integer> topParameter) {
    static PortParameters of(Arguments arguments, Parameter<Integer> top) {
        return new PortParameters(
                arguments.get(DiscardDescription.LOAD),
                arguments.get(DiscardDescription.PACKET_SIZE),
                arguments.get(DiscardDescription.SERVICE),
                arguments.get(top),
                top);
    }

    double packetsPerService() {
        return load / size.mean();
    }

    double packetRate() {
        return packetsPerService() / service.mean();
    }
}
