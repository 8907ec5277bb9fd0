package dev.weir.traces.read.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.weir.api.InputException;
import dev.weir.traces.read.file.Reading;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Date,Time,Size~2024-01-30,10:00:00,1~2024-02-01,10:00:01,2              | 0:1 172801:2 | dates from 'Date'
            Call Time,Call Date,Size~10:00 AM,1/30/2024,1~1:00 PM,2/1/2024,2        | 0:1 183600:2 | dates from 'Call Date'
            Datum;Uhrzeit;Größe~30.01.2024;10:00:00;1~01.02.2024;10:00:01;2         | 0:1 172801:2 | dates from 'Datum'
            date,time,size~20240130,10:00:00,1~20240201,10:00:01,2                  | 0:1 172801:2 | dates from
            date,time,size~45321,10:00:00,1~45323,10:00:01,2                        | 0:1 172801:2 | dates from
            date,time,size~45321,0.4166666667,1~45323,0.4166782407,2                | 0:1 172801:2 | fractions of a day
            date,time,size~2024-01-30 00:00,10:00:00,1~2024-02-01 00:00,10:00:01,2  | 0:1 172801:2 | dates from
            2024-01-30 10:00:00 /a~2024-02-01 10:00:01 /b                           | 0:1 172801:1 | dates from column 1
            End Date,Start Date,Start Time~2024-03-01,2024-01-30,10:00~2024-03-01,2024-02-01,10:00 | 0:1 172800:1 | 'Start Date'
            date,time (s),size~2024-01-30,5,1~2024-01-30,7,1~2024-01-31,6,2         | 0:1 2:1 86401:2 | dates from
            date,time,size~2024-01-30,1706608800,1~2024-02-01,1706781601,2          | 0:1 172801:2 | in seconds
            time~0~1~1~1~1~1~1~1                                                    | 0:1 1:1 1:1 1:1 1:1 1:1 1:1 1:1 | times from
            timestamp size~2024-01-30 10:00:00 5~2024-02-01 10:00:01 6              | 0:5 172801:6 | sizes from
            date time size~2024-01-30 10:00:00 5~2024-02-01 10:00:01 6              | 0:5 172801:6 | dates from
            time,size~23:00:00,1~25:00:00,2                                         | 0:1 7200:2   | times of day
            time,size~12:59:00 p.m.,1~1:00:00 p.m.,2                                | 0:1 60:2     | times of day
            time,size~2024-01-30 11:59 a. m.,1~2024-01-30 1:00 p. m.,2              | 0:1 3660:2   | as dates and times
            time,size~31/12/23 23:59,1~01/01/24 00:01,2                             | 0:1 120:2    | as dates and times
            Time (mm:ss),size~05:27,1~06:00,2~75:00,3                               | 0:1 33:2 4173:3 | times from
            time,size~00:00:02,1~00:00:01,2~23:59:59,3~23:59:00,4                   | 0:4 59:3 61:2 62:1 | times of day
            time,size~23:59:59,1~23:59:58,2~23:59:57,3                              | 0:3 1:2 2:1  | times of day
            Time (hh:mm),size~05:27,1~06:00,2                                       | 0:1 1980:2   | times of day
            Time of day,size~5,1~7,2                                                | 0:1 2:2      | in seconds
            Arrival [h],size~0.5,1~2,2                                              | 0:1 5400:2   | in hours
            minutes since opening,size~1,1~2,2~4,3                                  | 0:1 60:2 180:3 | in minutes
            time since previous,size~1,1~2,2                                        | 0:1 2:2      | gaps between arrivals
            time,bytes per min~1,1~2,2                                              | 0:1 1:2      | sizes from
            time,size~min,bytes~1,1~2,2                                             | 0:1 60:2     | in minutes
            gap (min),size~1,1~0.5,2                                                | 0:1 30:2     | gaps between arrivals
            delta,size~00:00:01.5,1~00:00:00.25,2                                   | 0:1 0.25:2   | gaps between arrivals
            time,size~0.5 s,1.5 kB~750 ms,64 B                                      | 0:1500 0.25:64 | units that they show
            time,size~45322.9993055556,1~45323.0000028935,2                         | 0:1 60.25:2  | serial dates
            time,size~45322.999306,1~45323.000012,2~45323.000023,3                  | 0:1 61:2 62:3 | serial dates
            time,size~34200.004241176,1~34200.025551909,2                           | 0:1 0.021310733:2 | in seconds
            time,size~34200.004241,1~34200.025552,2                                 | 0:1 0.021311:2 | in seconds
            time,size~59999.5,1~60000.5,2                                           | 0:1 1:2      | in seconds
            time,Duration~1,00:05:27~2,26:00:00.5~3,1.02:00:00                      | 0:327 1:93600.5 2:93600 | durations from
            Time,Talk Time,Wait Time~10:00:00,0:05:27,0:00:10~10:00:01,0:00:02,0:00:10 | 0:327 1:2 | 'Talk Time'
            time,Duration (mm:ss)~1,05:27~2,75:00                                   | 0:327 1:4500 | durations from
            time,duration~1,1m30s~2,PT1H0.5S~3,250µs                                | 0:90 1:3600.5 2:0.00025 | durations from
            time,Service time (min)~1,0.5~2,2                                       | 0:30 1:120   | in minutes
            time,response_code,latency_ms~1,200,5~2,404,250                         | 0:0.005 1:0.25 | 'latency_ms'
            time,size~"Mar 31, 2024 01:59:59 CET",1~"Mar 31, 2024 03:00:00 CEST",2  | 0:1 1:2      | as dates and times
            No.,Time,Source,Length~1,0,a,1~2,0.5,a,2~3,0.25,a,3~4,1,a,4~5,0.5,a,5   | 0:1 0.5:2 0.75:3 1.75:4 2.25:5 | gaps between
            No.,Time,Source,Length~1,0,a,1~2,0.5,a,2~3,0.5,a,3~4,0.5,a,4            | 0:1 0.5:2 1:3 1.5:4 | gaps between
            No.,Time,Source,Length~3,2,a,1~1,0,a,2~4,3,a,3~2,1,a,4                  | 0:2 1:4 2:1 3:3 | times from
            """)
    void readsAndSaysHow(String text, String arrivals, String note) throws IOException {
        Reading reading = Reading.of(folder, text);
        assertThat(reading.brief()).isEqualTo(arrivals);
        assertThat(reading.notes()).contains(note);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,duration~1,05:27~2,00:10                                      | durationUnit=min | 0:327 1:10
            time,duration~1,05:27~2,00:10                                      | durationUnit=h   | 0:19620 1:600
            time (m),size~1,5~2,6                                              | timeUnit=min     | 0:5 60:6
            born,seen,time~2000-01-01,2024-01-30,10:00~2001-01-01,2024-01-31,10:00 | dateColumn=seen  | 0:1 86400:1
            date,time~990101,09:00~990102,11:00                                | dateColumn=none  | 0:1 7200:1
            date,x~2024-01-30,10:00~2024-01-31,11:00                           | timeColumn=x     | 0:1 90000:1
            date,time~01/02/2024,10:00~02/02/2024,10:00                        | dateOrder=day-first | 0:1 86400:1
            time~24/01/30 10:00~24/01/31 10:00                                 | dateOrder=day-first | 0:1 31536000:1
            date,time~23-12-31,10:00~24-01-01,10:00                            | dateOrder=day-first | 0:1 975456000:1
            date,time~2024-01-30,5~2024-01-30,7~2024-01-31,6                   | timeUnit=h       | 0:1 7200:1 90000:1
            time,size~0,1~2,1~1,1~3,1~1,1~2,1~1,1~1,1                          | timeValues=gaps  | 0:1 2:1 3:1 6:1 7:1 9:1 10:1 11:1
            """)
    void asksWhatIsAmbiguous(String text, String option, String arrivals) throws IOException {
        InputException question = catchThrowableOfType(InputException.class, () -> Reading.of(folder, text));
        assertThat(option).startsWith(question.errors().get(0).field() + "=");
        assertThat(Reading.of(folder, text, option).brief()).isEqualTo(arrivals);
    }

    @Test
    void warnsOfDatesOrTimesThatAreMissing() throws IOException {
        Reading weekdays = Reading.of(folder, "day,time~Mon,23:00~Tue,01:00");
        assertThat(weekdays.brief()).isEqualTo("0:1 7200:1");
        assertThat(weekdays.warnings()).contains("'Mon' in 'day' cannot be read as a date");
        assertThat(Reading.of(folder, "date,hour~2024-01-30,9~2024-01-31,8").warnings())
                .contains("has only dates");
    }

    @Test
    void serialDatesAreJudgedByTheWholeColumn() throws IOException {
        String inRange =
                IntStream.range(0, 2000).mapToObj(i -> 50_000 + i + ".5,1~").collect(Collectors.joining());
        Reading days = Reading.of(folder, "time,size~" + inRange);
        assertThat(days.trace().seconds()).isEqualTo(1999 * 86_400);
        assertThat(days.warnings()).contains("serial dates", "timeUnit");
        assertThat(Reading.of(folder, "time,size~" + inRange, "timeUnit=s")
                        .trace()
                        .seconds())
                .isEqualTo(1999);
        assertThat(Reading.of(folder, "time,size~" + inRange + "70000.5,1")
                        .trace()
                        .seconds())
                .isEqualTo(20_000);
    }

    @Test
    void aCoarseClockGetsAWarningAndARemedy() throws IOException {
        String log = "time,size~"
                + IntStream.range(0, 4000).mapToObj(i -> i / 40 + ",1~").collect(Collectors.joining());
        assertThat(Reading.of(folder, log).warnings()).contains("whole seconds", "98% of the arrivals", "ties=spread");
        Reading spread = Reading.of(folder, log, "ties=spread");
        assertThat(spread.warnings()).isEmpty();
        assertThat(spread.arrivals()).hasSize(4000).doesNotHaveDuplicates();
        assertThat(spread.trace().seconds()).isBetween(99.5, 100.0);
        assertThat(Reading.of(folder, "time,size~1,1~2,1~3,1~4,1").warnings()).isEmpty();
    }

    @Test
    void readsFlowsAndEcnWhenAskedAndKeepsThemThroughSorting() throws IOException {
        String log = "time,size,flow,ecn,duration_ms~2,1,a,0,5~1,1,b,1,~3,1,a,yes,250";
        assertThat(Reading.of(folder, log, "DETAILED").details())
                .containsExactly("1:true:NaN", "0:false:0.005", "0:true:0.25");
        assertThat(Reading.of(folder, log).notes()).doesNotContain("flows from");
        assertThat(Reading.of(folder, log, "DURATIONS").warnings()).contains("1 row without a readable duration");
    }

    @Test
    void anExportOfACaptureCanBeCutToOneDirection() throws IOException {
        String export = "frame.number,frame.time_delta,ip.src,ip.dst,frame.len~1,0,a,b,1~2,1,b,a,2~4,2,a,b,3";
        assertThat(Reading.of(folder, export).warnings())
                .contains("both directions", "ip.src=a", "packet numbers skip");
        assertThat(Reading.of(folder, export, "rows=ip.src=a").brief()).isEqualTo("0:1 3:3");
    }
}
