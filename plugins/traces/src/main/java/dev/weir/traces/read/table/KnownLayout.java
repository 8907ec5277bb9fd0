package dev.weir.traces.read.table;

import static dev.weir.traces.read.table.TableStart.ABSENT;

import dev.weir.traces.read.table.RowSource.Format;
import dev.weir.traces.read.value.UnitOfTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What the program that wrote a file means by its columns, where their names do not say it. */
final class KnownLayout {
    /** The file as a note names it. */
    String caption;

    // The columns to prefer to those that their names would choose.
    int size = ABSENT;
    int duration = ABSENT;

    /** Where each row gives one of many metrics, the column that names it and the metric that marks a request. */
    int metric = ABSENT;

    String requestMetric = "";

    /** Where some rows only declare a metric, the column that says "Point" in the others. */
    int rowType = ABSENT;

    /** The column that numbers the packets in an export of a capture. */
    int packetNumber;

    /** Whether a program wrote the numbers, and so with a decimal point. */
    boolean plainNumbers;

    /** Whether a dash for a size or a duration means that there was none, and whether a missing value does. */
    boolean dashIsZero;

    boolean emptyIsZero;

    /** Whether each time marks when a request ended. */
    boolean logsEnds;

    /** Whether servers log whole-numbered durations in this format in different units. */
    boolean unitVaries;

    /** Whether the unit of the durations is only the likeliest. */
    boolean guessesUnit;

    private final TableStart start;
    private final Map<Integer, UnitOfTime> units = new HashMap<>();

    KnownLayout(RowSource source) {
        start = source.start();
        caption = source.caption();
        Format format = source.format();
        plainNumbers = format != Format.TABLE;
        dashIsZero = format != Format.TABLE;
        packetNumber = start.find("Protocol", "Info", "Source") == ABSENT
                ? start.find("frame.number")
                : start.find("No.", "frame.number");
        if (format == Format.W3C || format == Format.IIS || has("cs-method", "time-taken")) {
            w3c(format);
        } else if (format == Format.ZEEK || has("ts", "uid", "id.orig_h")) {
            zeek();
        } else if (format == Format.ACCESS_LOG) {
            size = start.find("bytes");
            duration = start.find("request_time", "rt");
            units.put(duration, UnitOfTime.SECONDS);
            unitVaries = true;
        } else if (has("metric_name", "timestamp", "metric_value")
                || has("metric", "type", "data.time", "data.value")) {
            k6();
        } else if (has("timeStamp", "elapsed") && start.find("label", "responseCode", "threadName") != ABSENT) {
            jmeter();
        } else if (has("@timestamp", "event.duration")) {
            // The Elastic Common Schema.
            setUnit(UnitOfTime.NANOSECONDS, "event.duration");
        } else if (has("StartUTC", "Duration", "DownstreamContentSize")) {
            caption = "a Traefik log";
            size = start.find("DownstreamContentSize");
            setUnit(UnitOfTime.NANOSECONDS, "Duration");
        }
    }

    private boolean has(String... names) {
        return Stream.of(names).allMatch(name -> start.find(name) != ABSENT);
    }

    private void setUnit(UnitOfTime unit, String... names) {
        Stream.of(names).forEach(name -> units.put(start.find(name), unit));
    }

    /** The W3C's draft gives time-taken in seconds, as CloudFront writes it. IIS writes whole milliseconds. */
    private void w3c(Format format) {
        size = start.find("sc-bytes");
        duration = start.find("time-taken");
        boolean cloudFront = has("x-edge-location");
        boolean fractions =
                duration != ABSENT && start.values(duration).stream().anyMatch(cell -> cell.contains("."));
        units.put(duration, cloudFront || fractions ? UnitOfTime.SECONDS : UnitOfTime.MILLISECONDS);
        guessesUnit = format != Format.IIS && !cloudFront && !fractions;
        logsEnds = cloudFront || format == Format.IIS;
        caption = cloudFront ? "a CloudFront log" : caption;
    }

    /** A connection has several counts of bytes and one duration, so that is its size. */
    private void zeek() {
        caption = "a Zeek log";
        duration = start.find("duration");
        size = duration != ABSENT ? duration : start.find("response_body_len");
        setUnit(UnitOfTime.SECONDS, "duration", "rtt");
        dashIsZero = true;
        emptyIsZero = true;
    }

    private void k6() {
        caption = "k6's output";
        metric = start.find("metric_name", "metric");
        rowType = has("metric_name") ? ABSENT : start.find("type");
        requestMetric = Stream.of(
                        "http_req_duration", "grpc_req_duration", "browser_http_req_duration", "ws_session_duration")
                .filter(start.values(metric)::contains)
                .findFirst()
                .orElse(start.values(metric).contains("http_reqs") ? "http_reqs" : "http_req_duration");
        logsEnds = true;
    }

    /** Follows the choice of one of k6's metrics, whose values may be durations, bytes or counts. */
    void useMetric(String name) {
        size = start.find("metric_value", "data.value");
        if (name.matches(".*_(duration|waiting|blocked|connecting|handshaking|sending|receiving)")) {
            duration = size;
            units.put(duration, UnitOfTime.MILLISECONDS);
        }
    }

    private void jmeter() {
        caption = "JMeter's results";
        duration = start.find("elapsed");
        size = start.find("bytes");
        setUnit(UnitOfTime.MILLISECONDS, "elapsed", "Latency", "Connect", "IdleTime");
    }

    Optional<UnitOfTime> unit(int column) {
        return start.unit(column).or(() -> Optional.ofNullable(units.get(column)));
    }
}
