package dev.weir.buffers.pool;

import dev.weir.api.InputException;
import dev.weir.api.ModelInfo;
import dev.weir.api.QueueModel;
import dev.weir.api.Request;
import dev.weir.api.Solution;
import dev.weir.toolkit.Measures;

/** Requests and workers. */
public final class Pool implements QueueModel {
    @Override
    public ModelInfo info() {
        return ModelInfo.builder("pool", "Requests and workers")
                .summary("Not built yet.")
                .measures(Measures.LOSS)
                .build();
    }

    @Override
    public Solution solve(Request request) {
        throw new InputException("model", "is not built yet");
    }
}
