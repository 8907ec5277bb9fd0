package dev.weir.buffers.link;

import dev.weir.api.InputException;
import dev.weir.api.ModelInfo;
import dev.weir.api.QueueModel;
import dev.weir.api.Request;
import dev.weir.api.Solution;
import dev.weir.toolkit.Measures;

/** A link with TCP senders. */
public final class BottleneckLink implements QueueModel {
    @Override
    public ModelInfo info() {
        return ModelInfo.builder("link", "A link with TCP senders")
                .summary("Not built yet.")
                .measures(Measures.LOSS)
                .build();
    }

    @Override
    public Solution solve(Request request) {
        throw new InputException("model", "is not built yet");
    }
}
