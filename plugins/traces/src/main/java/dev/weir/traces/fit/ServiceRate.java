package dev.weir.traces.fit;

import dev.weir.api.Parameter;
import dev.weir.api.ParameterBuilder;
import java.util.List;

/** The speed of the server, which both fitting and replay take. */
public final class ServiceRate {
    private ServiceRate() {}

    /** Starts the parameter that gives the speed of the server, to be finished with its range and default. */
    public static ParameterBuilder<Double> parameter() {
        ParameterBuilder<Double> rate = Parameter.number("serviceRate", "Service rate")
                .unit("size units/s")
                .group("Link");
        List<String> prefixes = List.of("", "k", "M", "G", "T");
        for (String prefix : prefixes) {
            double factor = Math.pow(1000, prefixes.indexOf(prefix));
            rate.suffix(prefix + "bit/s", factor / 8)
                    .suffix(prefix + "bps", factor / 8)
                    .suffix(prefix + "B/s", factor);
        }
        return rate;
    }
}
