package dev.weir.fec;

import dev.weir.api.InputException;
import dev.weir.api.ModelInfo;
import dev.weir.api.QueueModel;
import dev.weir.api.Request;
import dev.weir.api.Solution;
import dev.weir.toolkit.Measures;

/** Parity against bursts of loss. */
public final class Fec implements QueueModel {
    @Override
    public ModelInfo info() {
        return ModelInfo.builder("fec", "Parity against bursts of loss")
                .summary("Not built yet.")
                .measures(Measures.LOSS)
                .build();
    }

    @Override
    public Solution solve(Request request) {
        throw new InputException("model", "is not built yet");
    }
}
