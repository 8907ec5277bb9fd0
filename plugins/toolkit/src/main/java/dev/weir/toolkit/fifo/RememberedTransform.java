package dev.weir.toolkit.fifo;

import dev.weir.api.RandomTime;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;

/** A wait's transform that keeps its values, since the sojourn's inversion asks for the same ones again. */
final class RememberedTransform implements WaitTransform {
    private static final int MOST_KEPT = 1 << 15;

    private final WaitTransform wait;
    private final Map<Complex, Complex> values = new HashMap<>();

    RememberedTransform(WaitTransform wait) {
        this.wait = wait;
    }

    @Override
    public double share() {
        return wait.share();
    }

    @Override
    public double cost() {
        return wait.cost();
    }

    @Override
    public Complex at(Complex s) {
        return values.size() < MOST_KEPT || values.containsKey(s) ? values.computeIfAbsent(s, wait::at) : wait.at(s);
    }

    /** Returns the transform of this wait plus an independent service. */
    WaitTransform followedBy(RandomTime service) {
        TimeTransforms times = new TimeTransforms();
        times.prepare(service);
        return new WaitTransform() {
            @Override
            public double share() {
                return wait.share();
            }

            @Override
            public double cost() {
                return wait.cost() + times.cost();
            }

            @Override
            public Complex at(Complex s) {
                return RememberedTransform.this.at(s).multiply(times.of(service, s));
            }
        };
    }
}
