package dev.weir.engine.internal.run;

import dev.weir.api.Value;
import dev.weir.engine.LimitReport;
import dev.weir.engine.internal.input.Requirement;
import java.io.Serializable;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * How a result stands against one limit.
 *
 * @param upper whether the measure must stay under the limit, rather than over it
 * @param value the number that was held against the limit: of a simulated value, the worse end of its interval
 */
public record Verdict(
        String requirement,
        String measure,
        boolean upper,
        double limit,
        @Nullable Double value,
        @Nullable Double margin,
        LimitReport.Status status)
        implements Serializable {
    static Verdict of(Requirement required, @Nullable Value found, boolean inDoubt) {
        OptionalDouble tested = required.tested(found);
        LimitReport.Status status;
        if (tested.isEmpty() || inDoubt) {
            status = LimitReport.Status.UNDECIDED;
        } else if (required.isMetBy(tested.getAsDouble())) {
            status = LimitReport.Status.MET;
        } else {
            boolean straddles = found instanceof Value.Estimate estimate
                    && required.isMetBy(required.upper() ? estimate.low() : estimate.high());
            status = straddles ? LimitReport.Status.UNDECIDED : LimitReport.Status.BROKEN;
        }
        return new Verdict(
                required.toString(),
                required.measure().id(),
                required.upper(),
                required.limit(),
                tested.isPresent() ? tested.getAsDouble() : null,
                tested.stream()
                        .map(required::margin)
                        .filter(Double::isFinite)
                        .boxed()
                        .findFirst()
                        .orElse(null),
                status);
    }

    public boolean isMet() {
        return status == LimitReport.Status.MET;
    }
}
