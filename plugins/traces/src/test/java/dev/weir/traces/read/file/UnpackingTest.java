package dev.weir.traces.read.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.traces.read.capture.Captures;
import dev.weir.traces.read.format.Workbooks;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnpackingTest {
    private static final String TABLE = "time,size\n1,5\n2,6\n";

    @TempDir
    Path folder;

    @Test
    void readsTheOnlyFileOfAZipArchive() throws IOException {
        assertThat(Reading.of(folder, Workbooks.zip(Map.of("a.csv", TABLE, "__MACOSX/._a.csv", "x")))
                        .brief())
                .isEqualTo("0:5 1:6");
        assertThatThrownBy(() -> Reading.of(folder, Workbooks.zip(Map.of("a", TABLE, "b", TABLE))))
                .hasMessageContaining("of 2 files");
    }

    @Test
    void anArchiveThatUnpacksWithoutEndIsRefused() throws IOException {
        byte[] megabyte =
                Captures.gzip(("3,7," + " ".repeat(995) + "\n").repeat(1000).getBytes(StandardCharsets.UTF_8));
        ByteArrayOutputStream members = new ByteArrayOutputStream();
        members.write(Captures.gzip(TABLE.getBytes(StandardCharsets.UTF_8)));
        for (int i = 0; i < 1000; i++) {
            members.write(megabyte);
        }
        assertThatThrownBy(() -> Reading.of(folder, members.toByteArray()))
                .hasMessageContaining("over 64 MB and over 200 times");
    }

    /** The size is changed in the directory at the end of the archive, in the entry of the sheet. */
    @ParameterizedTest
    @CsvSource({"2000000000, 'over 1,000 MB'", "100000000, over 200 times", "10, damaged"})
    void aWorkbookIsHeldToTheSizeThatItDeclares(int declared, String message) throws IOException {
        byte[] book = Workbooks.zip(Workbooks.parts(false, "time,size~1,5~2,6"));
        int entry = new String(book, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
        ByteBuffer.wrap(book).order(ByteOrder.LITTLE_ENDIAN).putInt(entry + 24, declared);
        assertThatThrownBy(() -> Reading.of(folder, book)).hasMessageContaining(message);
    }

    @Test
    void anEndlessLineIsRefused() {
        String line = "{\"time\": 1}\n";
        assertThatThrownBy(() -> Reading.of(folder, line + line + line + "x".repeat(3 << 20)))
                .hasMessageContaining("line 4 has over");
    }
}
