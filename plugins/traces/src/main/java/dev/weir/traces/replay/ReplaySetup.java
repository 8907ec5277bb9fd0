package dev.weir.traces.replay;

import static dev.weir.traces.replay.ReplayParameters.BUFFER_UNIT;
import static dev.weir.traces.replay.ReplayParameters.ON_EXPIRY;
import static dev.weir.traces.replay.ReplayParameters.PATIENCE;
import static dev.weir.traces.replay.ReplayParameters.SCHEME;
import static dev.weir.traces.replay.ReplayParameters.SERVICE_RATE;
import static dev.weir.traces.replay.ReplayParameters.WAITING_ROOM;
import static dev.weir.traces.replay.ReplayParameters.WAIT_TARGET;

import dev.weir.api.Arguments;
import dev.weir.api.Dimension;
import dev.weir.api.DiscardRule;
import dev.weir.api.InputException;
import dev.weir.api.RandomTime;
import dev.weir.api.StatefulRule;
import dev.weir.toolkit.buffer.Expiry;
import dev.weir.traces.fit.Service;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.Trace;
import dev.weir.traces.read.TraceDescription.Sizes;
import dev.weir.traces.read.file.TraceFiles;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A trace, and the servers and the buffer that it is sent through.
 *
 * @param countsSize whether the buffer is measured in the file's sizes, not in items
 * @param patience null if it is endless
 */
record ReplaySetup(
        Service service,
        DiscardRule rule,
        boolean countsSize,
        @Nullable RandomTime patience,
        Expiry expiry) {

    /** Reads the trace, in no more detail than the scheme can use. */
    static ReplaySetup of(Arguments arguments, DoubleConsumer progress) {
        DiscardRule rule = arguments.get(SCHEME);
        Trace trace = rule instanceof StatefulRule
                ? TraceFiles.readInDetail(arguments, progress)
                : TraceFiles.read(arguments, progress);
        if (!trace.description().timed()) {
            throw new InputException(
                    ReadOptions.TRACE,
                    "has durations but no arrival times, so it cannot be replayed; fit it, or set timeValues to gaps or times");
        }
        boolean inBytes = arguments.dimension(SCHEME) == Dimension.DATA;
        boolean countsSize = inBytes || arguments.get(BUFFER_UNIT).equals(ReplayParameters.BY_SIZE);
        double rate = arguments.get(SERVICE_RATE);
        // A result lists the default among its parameters, and running those again must not speed durations up by it.
        boolean echoesDefault =
                rate == ReplayParameters.USUAL_RATE && trace.description().sizes() == Sizes.DURATIONS;
        if ((!arguments.isGiven(SERVICE_RATE) || rate == Service.AS_RECORDED || echoesDefault)
                && describesWorkers(arguments)) {
            trace = countsSize ? trace : Service.preferringDurations(trace, arguments, progress);
            rate = trace.description().sizes() == Sizes.DURATIONS ? Service.AS_RECORDED : rate;
        }
        if (inBytes && trace.description().sizes() != Sizes.AMOUNTS) {
            throw new InputException(
                    SCHEME, "has its capacity in bytes, but the trace has no sizes in bytes; give a number of items");
        }
        return new ReplaySetup(
                Service.of(trace, rate, arguments),
                rule,
                countsSize,
                arguments.has(PATIENCE) ? arguments.get(PATIENCE) : null,
                Expiry.valueOf(arguments.get(ON_EXPIRY).toUpperCase(Locale.ROOT)));
    }

    /** A study with none of these may have been stored by release 0.1.0, and must keep the default speed. */
    private static boolean describesWorkers(Arguments arguments) {
        return Stream.of(Service.SERVERS, WAITING_ROOM, PATIENCE, ON_EXPIRY, WAIT_TARGET)
                .anyMatch(arguments::isGiven);
    }

    Trace trace() {
        return service.trace();
    }
}
