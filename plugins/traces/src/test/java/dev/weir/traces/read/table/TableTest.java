package dev.weir.traces.read.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.weir.api.InputException;
import dev.weir.traces.read.capture.Captures;
import dev.weir.traces.read.file.Reading;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TableTest {
    private static final String CLEAN = "time,size\n1700000000.000000001,1500\n1700000000.25,64\n1700000061.5,1200\n";
    private static final List<String> ARRIVALS = List.of("0:1500:0", "249999999:64:0", "61499999999:1200:0");

    @TempDir
    Path folder;

    private Reading read(String text, String... options) throws IOException {
        return Reading.of(folder, text, options);
    }

    static Stream<String> sameTable() {
        return Stream.of(
                CLEAN,
                CLEAN.strip(),
                CLEAN.replace("\n", "\r"),
                CLEAN.replace("\n", ",\r\n,,\r\n  \n"),
                CLEAN.replace(",", "\t").toUpperCase(Locale.ROOT),
                CLEAN.replace(",", " | "),
                "# " + CLEAN.replace(",", "   "),
                CLEAN.replace(',', ';').replace('.', ','),
                CLEAN.replace(',', ';')
                        .replace('.', ',')
                        .replace("1500", "1.500")
                        .replace("1200", "1\u00a0200"),
                CLEAN.replace("1500", "\"1,500\"").replace("64", "6.4E+01").replace("1200", "１２００"),
                CLEAN.replaceAll("[^,\n]+", "\"$0\"").replace(",", ", "),
                "sep=;\n" + CLEAN.replace(',', ';'),
                "Time of the outage\n\nExported,2024-01-31\nRows,3\n" + CLEAN,
                "```csv\n" + CLEAN + "```\n",
                CLEAN.replace("size\n", "size\n(s),bytes\n"),
                CLEAN.replace("size\n", "size\n,[tokens]\n"),
                CLEAN.replace("size\n", "size\n-,-\n"),
                "Time (ms),Length~1e-6,1500~250,64~61500,1200",
                "No.,Time,Source,Length,Info~1,0.000000001,a,1500,\"x, \"\"y\"\"; z\"~2,0.25,b,64,x~3,61.5,c,1200,x",
                "frame.time_delta,frame.len~0,1500~0.249999999,64~61.25,1200",
                "bytes,when~1500,2023-12-31T23:59:00.000000001Z~64,2024-01-01T00:59:00.25+01:00~1200,2024-01-01 00:00:01.5Z",
                "time;size~31.12.2023 23:59:00,000000001;1500~31.12.2023 23:59:00,25;64~01.01.2024 00:00:01,5;1200",
                "time,size~12/31/2023 11:59:00.000000001 PM,1500~12/31/2023 11:59:00.25 PM,64~1/1/2024 12:00:01.5 AM,1200",
                "time,size~\"Nov  6, 2023 18:17:00.000000001 CET\",1500~\"Nov  6, 2023 18:17:00.25 CET\",64~\"Nov  6, 2023 18:18:01.5 CET\",1200",
                "time,size~[10/Oct/2020:13:55:00.000000001 -0700],1500~[10/Oct/2020:13:55:00.25 -0700],64~[10/Oct/2020:13:56:01.5 -0700],1200",
                "time,size~23:59:00.000000001,1500~23:59:00.25,64~00:00:01.5,1200");
    }

    @ParameterizedTest
    @MethodSource("sameTable")
    void readsATableHoweverItIsSaved(String text) throws IOException {
        Reading reading = read(text);
        assertThat(reading.arrivals()).isEqualTo(ARRIVALS);
        assertThat(reading.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void readsAnyEncoding(String charset, boolean marked) throws IOException {
        byte[] bytes = ((marked ? "\ufeff" : "") + CLEAN.replace("size", "Füllung")).getBytes(Charset.forName(charset));
        assertThat(Reading.of(folder, bytes, "sizeColumn=füllung").arrivals()).isEqualTo(ARRIVALS);
        assertThat(Reading.of(folder, Captures.gzip(bytes), "sizeColumn=2").arrivals())
                .isEqualTo(ARRIVALS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0.5~0.25~1~0.5                          | 0:1:0 500000000:1:0 750000000:1:0 1750000000:1:0 2250000000:1:0 | read as gaps
            0,05~0,025~0,1                          | 0:1:0 50000000:1:0 75000000:1:0 175000000:1:0 | read as gaps
            1~2~4                                   | 0:1:0 1000000000:1:0 3000000000:1:0 | read as arrival times
            0.5 60~1.5 70                           | 0:60:0 1000000000:70:0 | no header
            ts,size~1700000000001,1~1700000000003,2 | 0:1:0 2000000:2:0      | read as ms
            time,latency~1,0.5~2,0.25               | 0:0.5:0 1000000000:0.25:0 | read as seconds
            time,tokens~1,5~2,6                     | 0:1:0 1000000000:1:0   | 'tokens'
            time,size~2,1~1,2~2,3~1,4               | 0:2:0 0:4:0 1000000000:1:0 1000000000:3:0 | 2 arrivals out of order
            time,size~1,n/a~2,5~3,6~4,-1~5,7        | 0:5:0 1000000000:6:0 3000000000:7:0 | 2 rows without a readable size (first 'n/a' on line 2)
            time,size~#N/A,1~2,5~3,6                | 0:5:0 1000000000:6:0   | 1 row without a readable time
            no,time,size~1,2,5~#2,2,9~3,3,6         | 0:5:0 1000000000:6:0   | marked as a comment
            no,time,size~1,2,5~2,3,6~Total,5,11     | 0:5:0 1000000000:6:0   | 1 row of totals
            time,size,note~1,5,x~2,6,"open~3,7,x    | 0:5:0 1000000000:6:0   | several lines
            time;size~1;64~1;1.500~1;1.001~1;2.020~1;9.000~1;1.234 | 0:64:0 0:1500:0 0:1001:0 0:2020:0 0:9000:0 0:1234:0 | read as thousands
            time,Size (kB)~1,5~2,6                  | 0:5:0 1000000000:6:0   | not converted to bytes
            time,length~s,bits~1,5~2,6              | 0:5:0 1000000000:6:0   | not converted to bytes
            time,size~1,5~2,6,7                     | 0:5:0 1000000000:6:0   | more fields
            time,size,class~1,5,High~1,6,0~1,7,gold | 0:5:1 0:6:0 0:7:0      | unknown class
            """)
    void saysWhatItAssumedOrLeftOut(String text, String arrivals, String warning) throws IOException {
        Reading reading = read(text);
        assertThat(String.join(" ", reading.arrivals())).isEqualTo(arrivals);
        assertThat(reading.warnings()).contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time;size~1;1.500~2;64                  | decimalMark=comma     | 1000000000:64:0
            time,size~1,64~2,"1,500"                | decimalMark=point     | 1000000000:1500:0
            1,5~2,25                                | decimalMark=point     | 1000000000:25:0
            time~01/02/2024 10:00~02/02/2024 10:00  | dateOrder=day-first   | 86400000000000:1:0
            time,bytes_in,bytes_out~1,2,3~2,4,5     | sizeColumn=Bytes Out  | 1000000000:5:0
            a,b,size~1,2,3~2,4,5                    | timeColumn=b          | 2000000000:5:0
            7,1,3~8,2,5                             | timeColumn=2          | 1000000000:1:0
            time~20000000000~20000000001            | timeUnit=us           | 1000:1:0
            """)
    void anAmbiguityNamesTheOptionThatSettlesIt(String text, String option, String last) throws IOException {
        InputException refusal = catchThrowableOfType(InputException.class, () -> read(text));
        assertThat(option).startsWith(refusal.errors().get(0).field() + "=");
        assertThat(read(text, option).arrivals()).endsWith(last);
    }

    @Test
    void readsDurations() throws IOException {
        assertThat(read("timestamp,duration_ms~1,250~2,5").arrivals())
                .containsExactly("0:0.25:0", "1000000000:0.005:0");
        for (Reading alone :
                List.of(read("Service time (ms)~250~5"), read("250~5", "timeValues=durations", "timeUnit=ms"))) {
            assertThat(alone.arrivals()).containsExactly("0:0.25:0", "0:0.005:0");
            assertThat(alone.trace().description().timed()).isFalse();
        }
    }

    @Test
    void refusesWhatIsNoTable() {
        assertThatThrownBy(() -> read("")).hasMessageContaining("is empty");
        assertThatThrownBy(() -> read("time,size~")).hasMessageContaining("no rows");
        assertThatThrownBy(() -> read("PK\3\4")).hasMessageContaining("save it as CSV");
        assertThatThrownBy(() -> read(CLEAN + "1".repeat(3 * Row.MOST_CHARACTERS)))
                .hasMessageContaining("line 5");
    }

    @Test
    void mangledTextGivesAResultOrARefusal() throws IOException {
        Random random = new Random(1);
        String noise = "\",;\t\n\r .:-/e90#T\0٣";
        for (String text : sameTable().toList()) {
            for (int trial = 0; trial < 15; trial++) {
                StringBuilder mangled = new StringBuilder(text);
                for (int edit = 0; edit < 4; edit++) {
                    mangled.setCharAt(random.nextInt(text.length()), noise.charAt(random.nextInt(noise.length())));
                }
                try {
                    assertThat(read(mangled.toString()).arrivals().get(0)).startsWith("0:");
                } catch (InputException refused) {
                    assertThat(refused.errors()).hasSize(1);
                }
            }
        }
    }
}
