package dev.weir.traces.read.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.traces.read.file.Reading;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest {
    private static final String PLAIN = "time,size~1,5~2,6";

    @TempDir
    Path folder;

    private Reading read(Map<String, String> parts, String... options) throws IOException {
        return Reading.of(folder, Workbooks.zip(parts), options);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            when,bytes~45322.999305555553@1,1.234~45323@1,64~45323.000002893517@1,5@5   | 0:1.234 60:64 60.25:5
            Report~~,Time,Size~,45322.999305555553,1~,45323.000011574077,2              | 0:1 61:2
            Date,Time,Duration~45322@2,0.75@3,0.003472222222222222@4~45324@2,0.25@3,1.5@4 | 0:300 129600:129600
            Date,Time,Size~45322@2,0.75@1,1~45324@2,0.25@1,2                            | 0:1 129600:2
            Time,Size~45322.75@3,1~45324.25@3,2                                         | 0:1 129600:2
            Time,Size~2024-01-31 23:59:00,1~2024-02-01 00:00:01,2                       | 0:1 61:2
            Time (min),Size~1.5,1~2,2                                                   | 0:1 30:2
            """)
    void readsDatesByTheirStyle(String sheet, String arrivals) throws IOException {
        for (boolean from1904 : new boolean[] {false, true}) {
            Reading reading = read(Workbooks.parts(from1904, sheet));
            assertThat(reading.brief()).isEqualTo(arrivals);
            assertThat(reading.warnings()).isEmpty();
        }
    }

    @Test
    void datesAndTextsAgreeInBothDateSystems() throws IOException {
        assertThat(read(Workbooks.parts(false, "time~45322.5@1~2024-01-31 12:00:01"))
                        .brief())
                .isEqualTo("0:1 1:1");
        assertThat(read(Workbooks.parts(true, "time~43860.5@1~2024-01-31 12:00:01"))
                        .brief())
                .isEqualTo("0:1 1:1");
    }

    @Test
    void takesTheOnlySheetWithTimesOrAsks() throws IOException {
        Reading reading = read(Workbooks.parts(false, "Notes~none", "", "rows,2", PLAIN));
        assertThat(reading.brief()).isEqualTo("0:5 1:6");
        assertThat(reading.notes()).contains("the sheet 'S4'");
        Map<String, String> two = Workbooks.parts(false, PLAIN, "time,size~1,7~3,8");
        assertThatThrownBy(() -> read(two)).hasMessageContaining("set sheet to one of 'S1', 'S2'");
        assertThat(read(two, "sheet=s2").brief()).isEqualTo("0:7 2:8");
        assertThat(read(two, "sheet=1").brief()).isEqualTo("0:5 1:6");
    }

    @ParameterizedTest
    @CsvSource({"<v>1</v></c></row>, <v>2000000000</v></c></row>", "r='B2', r='ZZZZZZ2'", "</sheetData>, <"})
    void aCellThatWouldFillTheMemoryIsRefused(String sound, String damaged) {
        Map<String, String> parts = Workbooks.parts(false, PLAIN);
        parts.computeIfPresent("xl/sheet1.xml", (name, xml) -> xml.replace(sound, damaged));
        assertThatThrownBy(() -> read(parts)).hasMessageContaining("damaged workbook");
    }

    @Test
    void tooManySharedStringsAreRefused() {
        Map<String, String> parts = Workbooks.parts(false, PLAIN);
        parts.put("xl/strings.xml", "<sst>" + "<si/>".repeat(WorkbookCheck.MOST_STRINGS + 1) + "</sst>");
        assertThatThrownBy(() -> read(parts)).hasMessageContaining("over 1,500,000 different texts");
    }
}
