package dev.weir.traces.fit;

import dev.weir.api.Arguments;
import dev.weir.api.Dimension;
import dev.weir.api.Numbers;
import dev.weir.api.Parameter;
import dev.weir.api.ParameterBuilder;
import dev.weir.api.Solution;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.Trace;
import dev.weir.traces.read.TraceDescription;
import dev.weir.traces.read.TraceDescription.Sizes;
import dev.weir.traces.read.Wording;
import dev.weir.traces.read.file.TraceFiles;
import java.util.function.DoubleConsumer;
import java.util.regex.Pattern;

/**
 * How a trace is served, in a fit or a replay, and the words for it.
 *
 * @param rate the size units that one server works off in a second
 * @param inBytes whether the sizes are bytes, as far as their column's name tells; it affects only the wording
 */
public record Service(Trace trace, double rate, int servers, boolean inBytes) {
    /** The speed at which durations take as long as they did. */
    public static final double AS_RECORDED = 1;

    public static final Parameter<Integer> SERVERS = Parameter.integer("servers", "Workers")
            .help(
                    "How many items are served at once. Give it, and no serviceRate, to serve a request log by its durations.")
            .counting("worker", "workers")
            .group("Service")
            .range(1, 1_000_000)
            .defaultValue(1)
            .build();

    private static final Pattern NAMES_BYTES = Pattern.compile("(?i)^\\d*$|byte|octet|len|size");
    private static final int LARGEST_PACKET = 65_549;

    /** Starts the parameter that gives the speed of a server, to be finished with its range and default. */
    public static ParameterBuilder<Double> rateParameter() {
        return Parameter.number("serviceRate", "Link speed")
                .dimension(Dimension.DATA_RATE)
                .group("Service");
    }

    /** Describes the service of the trace that these arguments name. */
    public static Service of(Trace trace, double rate, Arguments arguments) {
        boolean inBytes = trace.description().sizes() == Sizes.AMOUNTS
                && NAMES_BYTES.matcher(arguments.get(ReadOptions.SIZE_COLUMN)).find();
        return new Service(trace, rate, arguments.get(SERVERS), inBytes);
    }

    /** Returns a trace with its durations as the sizes, if it has them beside other sizes. */
    public static Trace preferringDurations(Trace trace, Arguments arguments, DoubleConsumer progress) {
        TraceDescription file = trace.description();
        return file.hasDurations() && file.sizes() != Sizes.DURATIONS
                ? TraceFiles.readDurations(arguments, progress)
                : trace;
    }

    /** Says whether the sizes are seconds of work. */
    public boolean byDurations() {
        return trace.description().sizes() == Sizes.DURATIONS;
    }

    /** Returns the work offered over the work that the servers can do, if the trace lasts any time. */
    public double load() {
        return trace.rate() * trace.meanSize() / rate / servers;
    }

    /** Adds to a result how the file was read. */
    public void describeReading(Solution solution) {
        TraceDescription file = trace.description();
        file.notes().forEach(solution::note);
        file.warnings().forEach(solution::warn);
        if (file.hasDurations() && !byDurations()) {
            solution.note("The file has durations too. To serve by those, give servers and leave serviceRate out.");
        }
    }

    /** Returns the sentence that opens an answer for which the user gave no speed. */
    public String assumedSpeed(String why) {
        String remedy = trace.description().linkSpeed().stream()
                .mapToObj(recorded -> "the file records " + Phrases.bitRate(recorded) + ", so set serviceRate="
                        + Phrases.bitRate(recorded, 12).replace(" ", "") + " to use that")
                .findFirst()
                .orElse("set serviceRate to the real one");
        return "No " + (inBytes ? "link speed" : "speed") + " was given, so this assumes " + speed() + ", " + why + "; "
                + remedy + ".";
    }

    /** Returns the opening of a sentence: "At 10 Mbit/s" or "With 24 workers". */
    String opening() {
        String workers = Wording.number(servers) + " " + SERVERS.noun(servers);
        if (byDurations() && rate == AS_RECORDED) {
            return "With " + workers;
        }
        return servers == 1 ? "At " + speed() : "With " + workers + ", each at " + speed() + ",";
    }

    /** Returns a number of items in words: "5 packets". */
    public String items(long count) {
        String noun = trace.description().sizes() == Sizes.ABSENT
                ? "item"
                : inBytes && trace.largestSize() <= LARGEST_PACKET ? "packet" : "request";
        return Wording.count(count, noun);
    }

    private String speed() {
        String number = Numbers.rounded(rate, 7);
        return switch (trace.description().sizes()) {
            case AMOUNTS -> inBytes ? Phrases.bitRate(rate) : number + " size units a second";
            case DURATIONS -> number + " times the recorded speed";
            case ABSENT -> number + " items a second";
        };
    }
}
