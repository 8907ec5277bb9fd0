package dev.weir.traces.read.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.traces.read.file.Reading;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each log holds the same requests: at 0, 2 and 61 s across midnight, of 1500, 0 and 64 bytes, for 250, 5 and 1500 ms. */
public class LogsTest {
    private static final String SIZES = "0:1500 2:0 61:64";
    private static final String DURATIONS = "0:0.25 2:0.005 61:1.5";

    private static final String IIS = """
            #Software: Microsoft Internet Information Services 10.0
            #Date: 2024-01-31 23:59:00
            #Fields: date time cs-method cs-uri-query sc-bytes cs-bytes time-taken
            2024-01-31 23:59:00 GET - 1500 7 250
            2024-01-31 23:59:02 GET q="x - 7 5
            #Software: Microsoft Internet Information Services 10.0
            #Fields: date time s-ip time-taken cs-bytes sc-bytes
            2024-02-01 00:00:01 192.0.2.1 1500 7 64
            """;
    private static final String CLOUDFRONT = """
            #Version: 1.0
            #Fields: date time x-edge-location sc-bytes cs(User-Agent) cs-bytes time-taken sc-content-len
            2024-01-31\t23:59:00\tFRA2\t1500\ta b\t7\t0.250\t-
            2024-01-31\t23:59:02\tFRA2\t0\t-\t7\t0.005\t9
            2024-02-01\t00:00:01\tFRA2\t64\t"\t7\t1.500\t9
            """;
    private static final String NGINX = """
            192.0.2.1 - - [31/Jan/2024:23:59:00 +0000] "GET /a?b=[1] HTTP/1.1" 200 1500 "-" "A/1.0 (X; \\"Y\\")" 310 0.250 0.249
            2001:db8::1 - a user [01/Feb/2024:00:59:02 +0100] "GET /"x" HTTP/1.1" 304 - "-" "-" 311 0.005 -
            192.0.2.1, 192.0.2.2 - - [01/Feb/2024:00:00:01 +0000] "-" 400 64 "-" "a, b" 312 1.500 0.7, 0.8
            """;
    private static final String LABELLED = """
            site:443 192.0.2.1 - - [2024-01-31T23:59:00+00:00] "GET / HTTP/1.1" 200 1500 "-" "-" uct="0.001" rt=0.250
            site:443 192.0.2.1 - - [2024-01-31T23:59:02+00:00] "GET / HTTP/1.1" 200 0 "-" "-" uct=0.001, 0.002 rt=0.005
            site:443 192.0.2.1 - - [2024-02-01T00:00:01+00:00] "GET / HTTP/1.1" 200 64 "-" "-" uct="-" rt=1.500
            """;
    private static final String APACHE = """
            192.0.2.1 - - [31/Jan/2024:23:59:00 +0000] "GET / HTTP/1.1" 200 1500 250000
            192.0.2.1 - - [31/Jan/2024:23:59:02 +0000] "GET / HTTP/1.1" 304 - 5000
            192.0.2.1 - - [01/Feb/2024:00:00:01 +0000] "GET / HTTP/1.1" 200 64 1500000
            """;
    private static final String JMETER = """
            timeStamp,elapsed,label,responseCode,failureMessage,bytes,sentBytes,Latency,Connect
            1706745540000,250,a,500,"Failed; expected 1
            \tat a.b(C.java:1)
            \tat a.b(C.java:2)
            \tat a.b(C.java:3)
            \tat a.b(C.java:4)
            \tgot ""2"", 3",1500,7,9,1
            1706745542000,5,a,200,,0,7,4,1
            1706745601000,1500,a,200,,64,7,9,1
            """;
    private static final String NESTED = """
            {"level":"info","ts":1706745540.0,"request":{"headers":{"Content-Length":["9"]}},"duration":0.25,"response":{"status":200,"size":1500}}
            {"response":{"size":0,"status":200},"duration":5e-3,"ts":1706745542,"tags":[{"size":1}]}
            {"ts":1706745601,"error":null,"duration":1.5,"response":{"size":"64"}}
            """;
    private static final String ARRAY = """
            [
              {
                "timestamp": "2024-01-31T23:59:00Z",
                "httpRequest": {"responseSize": "1500", "latency": "0.250s"}
              },
              {"timestamp": "2024-01-31T23:59:02Z", "httpRequest": {"responseSize": "-", "latency": "5ms"}},
              {"timestamp": "2024-02-01T00:00:01Z", "httpRequest": {"responseSize": "64", "latency": "1.5s"}},
            ]
            """;
    private static final String ZEEK = """
            #separator \\x09
            #unset_field\t-
            #fields\tts\tuid\tid.orig_h\tservice\tduration\torig_bytes\tresp_bytes
            #types\ttime\tstring\taddr\tstring\tinterval\tcount\tcount
            1706745540.000000\tC1\t192.0.2.1\t-\t0.250000\t7\t1500
            1706745542.000000\tC2\t192.0.2.1\tdns\t0.005000\t-\t-
            1706745601.000000\tC3\t192.0.2.1\t-\t1.500000\t7\t64
            #close\t2024-02-01-00-00-02
            """;
    private static final String ZEEK_JSON = """
            {"ts":1706745540.0,"uid":"C1","id.orig_h":"192.0.2.1","duration":0.25,"orig_bytes":7,"resp_bytes":1500}
            {"ts":1706745542.0,"uid":"C2","id.orig_h":"192.0.2.1","duration":0.005}
            {"ts":1706745601.0,"uid":"C3","id.orig_h":"192.0.2.1","duration":1.5,"orig_bytes":7,"resp_bytes":64}
            """;
    private static final String K6 = """
            metric_name,timestamp,metric_value,status
            vus,1706745530,1.000000,
            http_reqs,1706745540,1.000000,200
            http_req_duration,1706745540,250.000000,200
            data_received,1706745540,1500.000000,
            http_req_duration,1706745542,5.000000,404
            data_received,1706745542,0.000000,
            http_req_duration,1706745601,1500.000000,200
            data_received,1706745601,64.000000,
            """;
    private static final String K6_JSON = """
            {"type":"Metric","data":{"name":"http_req_duration","type":"trend","contains":"time"},"metric":"http_req_duration"}
            {"metric":"http_req_duration","type":"Point","data":{"time":"2024-02-01T00:59:00+01:00","value":250,"tags":{"status":"200"}}}
            {"metric":"vus","type":"Point","data":{"time":"2024-02-01T00:59:01+01:00","value":1,"tags":null}}
            {"metric":"http_req_duration","type":"Point","data":{"time":"2024-02-01T00:59:02+01:00","value":5,"tags":null}}
            {"metric":"http_req_duration","type":"Point","data":{"time":"2024-02-01T01:00:01+01:00","value":1500,"tags":null}}
            """;
    private static final String TSHARK = """
            frame.number,frame.time,frame.len
            1,Jan 31, 2024 23:59:00.000000000 CET,1500
            2,Jan 31, 2024 23:59:02.000000000 CET,0
            3,Feb  1, 2024 00:00:01.000000000 CET,64
            """;
    private static final String TSHARK_JSON = """
            [{"_index":"a","_source":{"layers":{"frame.time_epoch":["1706745540.000000000"],"frame.len":["1500"]}}},
            {"_index":"a","_source":{"layers":{"frame.time_epoch":["1706745542.000000000"],"frame.len":["0"]}}},
            {"_index":"a","_source":{"layers":{"frame.time_epoch":["1706745601.000000000"],"frame.len":["64"]}}}]
            """;

    @TempDir
    Path folder;

    static Stream<String> withBoth() {
        return Stream.of(IIS, CLOUDFRONT, NGINX, LABELLED, JMETER, NESTED, ARRAY, "```json\n" + ARRAY + "```\n");
    }

    static Stream<String> withDurations() {
        return Stream.of(ZEEK, ZEEK_JSON, K6, K6_JSON);
    }

    static Stream<String> withSizes() {
        return Stream.of(
                APACHE,
                TSHARK,
                TSHARK.replaceAll(",(?! )", " "),
                TSHARK.replaceAll(",(?! )", "\t"),
                TSHARK.replace("CET", "W. Europe Standard Time"),
                TSHARK_JSON);
    }

    public static Stream<String> all() {
        return Stream.of(withBoth(), withDurations(), withSizes()).flatMap(logs -> logs);
    }

    @ParameterizedTest
    @MethodSource("withBoth")
    void readsSizesAndDurations(String log) throws IOException {
        Reading plain = Reading.of(folder, log);
        assertThat(plain.brief()).isEqualTo(SIZES);
        assertThat(plain.warnings()).isEmpty();
        assertThat(plain.notes()).contains("Read 3 rows", "skipped none", "sizes from", "set timeColumn");
        assertThat(Reading.of(folder, log, "DURATIONS").brief()).isEqualTo(DURATIONS);
        assertThat(Reading.of(folder, log, "DETAILED").details())
                .containsExactly("0:false:0.25", "0:false:0.005", "0:false:1.5");
    }

    @ParameterizedTest
    @MethodSource("withDurations")
    void takesDurationsAsSizes(String log) throws IOException {
        Reading reading = Reading.of(folder, log);
        assertThat(reading.brief()).isEqualTo(DURATIONS);
        assertThat(reading.warnings()).isEmpty();
        assertThat(Reading.of(folder, log, "DURATIONS").brief()).isEqualTo(DURATIONS);
    }

    @ParameterizedTest
    @MethodSource("withSizes")
    void readsSizes(String log) throws IOException {
        Reading reading = Reading.of(folder, log);
        assertThat(reading.brief()).isEqualTo(SIZES);
        assertThat(reading.warnings()).isEmpty();
    }

    @Test
    void theOptionsOverrideTheFormat() throws IOException {
        assertThat(Reading.of(folder, ZEEK, "sizeColumn=resp_bytes").brief()).isEqualTo(SIZES);
        assertThat(Reading.of(folder, ZEEK_JSON, "sizeColumn=resp_bytes").brief())
                .isEqualTo(SIZES);
        assertThat(Reading.of(folder, IIS, "sizeColumn=time-taken").brief()).isEqualTo(DURATIONS);
        assertThat(Reading.of(folder, K6, "rows=metric_name=data_received").brief())
                .isEqualTo(SIZES);
        assertThat(Reading.of(folder, K6, "rows=status!=404").brief()).isEqualTo("0:0.25 61:1.5");
        assertThat(Reading.of(folder, K6, "timeValues=ends").brief()).isEqualTo("0:0.25 2.245:0.005 59.75:1.5");
        assertThat(Reading.of(folder, K6).notes()).contains("'metric_name' is 'http_req_duration'", "the other 5");
        assertThatThrownBy(() -> Reading.of(folder, K6, "rows=metric_name=x"))
                .hasMessageContaining("'vus', 'http_reqs'");
        assertThatThrownBy(() -> Reading.of(folder, K6, "direction=in")).hasMessageContaining("only on a pcap");
    }

    @Test
    void aWholeNumberAtTheEndOfAnAccessLogGetsAQuestion() throws IOException {
        assertThatThrownBy(() -> Reading.of(folder, APACHE, "DURATIONS")).hasMessageContaining("column 9");
        assertThatThrownBy(() -> Reading.of(folder, APACHE, "DURATIONS", "durationColumn=9"))
                .hasMessageContaining("%D is in us");
        assertThat(Reading.of(folder, APACHE, "DURATIONS", "durationColumn=9", "durationUnit=us")
                        .brief())
                .isEqualTo(DURATIONS);
    }

    @Test
    void aFaultyLineCostsOnlyItself() throws IOException {
        for (String log : new String[] {IIS, NGINX, NESTED, ZEEK}) {
            String first = log.lines()
                    .filter(line -> !line.startsWith("#"))
                    .findFirst()
                    .orElseThrow();
            Reading reading = Reading.of(folder, log.replace(first, first + "\n" + first.substring(0, 22)));
            assertThat(reading.trace().count()).isEqualTo(3);
            assertThat(reading.warnings()).contains("Left out 1 row not in the format");
            assertThat(reading.notes()).contains("skipped 1");
        }
    }

    @Test
    void jsonThatIsNoLogIsRefused() {
        assertThatThrownBy(() -> Reading.of(folder, "{\"time\": 1, \"records\": " + ARRAY + "}"))
                .hasMessageContaining("a list inside");
        assertThatThrownBy(() -> Reading.of(folder, ARRAY.substring(0, 220))).hasMessageContaining("cut off");
    }
}
