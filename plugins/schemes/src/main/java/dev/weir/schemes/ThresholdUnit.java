package dev.weir.schemes;

import dev.weir.api.Arguments;
import dev.weir.api.Buffer;
import dev.weir.api.Dimension;
import dev.weir.api.Parameter;

/** What a threshold on the waiting items counts. It need not be what the buffer's capacity counts. */
enum ThresholdUnit {
    ITEMS,
    BYTES,
    /** Neither the threshold nor the capacity has a unit, so the model says what both count. */
    AS_THE_BUFFER;

    static ThresholdUnit of(Arguments arguments, Parameter<Integer> threshold, Parameter<Integer> capacity) {
        if (arguments.dimension(threshold) == Dimension.DATA) {
            return BYTES;
        }
        return arguments.dimension(capacity) == Dimension.DATA ? ITEMS : AS_THE_BUFFER;
    }

    /** Returns how much is waiting, in this unit. */
    long waiting(Buffer buffer) {
        boolean bytes = this == BYTES || (this == AS_THE_BUFFER && buffer.countsBytes());
        return bytes ? buffer.waitingBytes() : buffer.waitingItems();
    }
}
