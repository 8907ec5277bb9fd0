package dev.weir.buffers.sharedmemory;

import dev.weir.api.InputException;
import dev.weir.api.ModelInfo;
import dev.weir.api.QueueModel;
import dev.weir.api.Request;
import dev.weir.api.Solution;
import dev.weir.toolkit.Measures;

/** Ports that share a buffer. */
public final class SharedMemory implements QueueModel {
    @Override
    public ModelInfo info() {
        return ModelInfo.builder("shared-memory", "Ports that share a buffer")
                .summary("Not built yet.")
                .measures(Measures.LOSS)
                .build();
    }

    @Override
    public Solution solve(Request request) {
        throw new InputException("model", "is not built yet");
    }
}
