package dev.weir.assignment;

import dev.weir.api.Arguments;
import dev.weir.api.RandomSize;

/** The parallel links and their traffic. Class 0 is the heavy one. */
record TrunkParameters(
        int links,
        int classes,
        double load,
        RandomSize size,
        int capacity,
        double heavyFactor,
        AssignmentPolicy policy) {
    static TrunkParameters of(Arguments arguments) {
        return new TrunkParameters(
                arguments.get(DynamicAssignment.LINKS),
                arguments.get(DynamicAssignment.CLASSES),
                arguments.get(DynamicAssignment.LOAD),
                arguments.get(DynamicAssignment.PACKET_SIZE),
                arguments.get(DynamicAssignment.CAPACITY),
                arguments.get(DynamicAssignment.HEAVY_FACTOR),
                AssignmentPolicy.named(arguments.get(DynamicAssignment.POLICY)));
    }

    /** Returns the packets a slot, of all classes together. */
    double packetRate() {
        return links * load / size.mean();
    }
}
