package dev.weir.buffers.link;

import dev.weir.api.Arrivals;
import dev.weir.api.DiscardRule;
import dev.weir.api.WindowRule;
import dev.weir.testkit.Studies;
import dev.weir.toolkit.Phases;
import org.jspecify.annotations.Nullable;

/** Links for the tests that drive a {@link Network} themselves: 10 Mbit/s and 40 ms, so the path holds 33.3 packets. */
final class Links {
    static final double RATE = 1.25e6;
    static final double RTT = 0.04;

    private Links() {}

    static LinkSetup of(int flows, String control, String scheme) {
        return of(flows, control(control), scheme, false, null);
    }

    static LinkSetup of(int flows, WindowRule control, String scheme, boolean ecn, @Nullable Arrivals other) {
        DiscardRule rule = Studies.engine().catalog().parse(LinkParameters.SCHEME, scheme);
        double otherRate = other == null ? 0 : Phases.meanRate(other);
        return new LinkSetup(
                RATE, rule, false, flows, control, RTT, ecn || control.needsEcn(), 0.2, other, otherRate, 200, 0.5);
    }

    static WindowRule control(String text) {
        return Studies.engine().catalog().parse(LinkParameters.CONTROL, text);
    }
}
