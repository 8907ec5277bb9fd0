package dev.weir.traces.read.file;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dev.weir.api.InputException;
import dev.weir.traces.read.format.LogsTest;
import dev.weir.traces.read.format.Workbooks;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever is done to a file, reading gives sound arrivals or one clear error, and allocates little. */
class MutationTest {
    private static final int TRIALS = Integer.getInteger("weir.mutations", 20);
    private static final String NOISE = "\"\\,;\t\n\r .:-/e90#[]{}<>=\0٣";
    private static final List<String> PURPOSES = List.of("PLAIN", "DETAILED", "DURATIONS");
    private static final ThreadMXBean MEMORY = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private final Random random = new Random(1);
    private int read;

    @TempDir
    Path folder;

    @AfterEach
    void someMutantsWereRead() {
        assertThat(read).isPositive();
    }

    private String mangle(String text) {
        StringBuilder mangled = new StringBuilder(text);
        for (int edits = 1 + random.nextInt(3); edits > 0 && !mangled.isEmpty(); edits--) {
            int at = random.nextInt(mangled.length());
            switch (random.nextInt(4)) {
                case 0 -> mangled.delete(at, at + 1 + random.nextInt(12));
                case 1 -> mangled.insert(at, "9".repeat(1 + random.nextInt(20)));
                default -> mangled.setCharAt(at, NOISE.charAt(random.nextInt(NOISE.length())));
            }
        }
        return mangled.toString();
    }

    private byte[] mangle(byte[] bytes) {
        byte[] mangled = bytes.clone();
        for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
            mangled[random.nextInt(random.nextBoolean() ? 200 : mangled.length)] = (byte) random.nextInt();
        }
        return mangled;
    }

    private void check(byte[] file, String... options) throws IOException {
        long before = MEMORY.getCurrentThreadAllocatedBytes();
        try {
            Reading reading = Reading.of(folder, file, options);
            assertThat(reading.arrivals().get(0)).startsWith("0:");
            assertThat(reading.trace().meanSize()).isFinite().isNotNegative();
            assertThat(reading.notes()).startsWith("Read ");
            read++;
        } catch (InputException refused) {
            assertThat(refused.errors()).hasSize(1);
        }
        assertThat(MEMORY.getCurrentThreadAllocatedBytes() - before).isLessThan(100_000_000);
    }

    @Test
    void logs() throws IOException {
        Stream<String> tables = Stream.of(
                "Date,Time,Duration\n30/01/2024,10:00:00,00:05:27\n31/01/2024,10:00:01,1m30s\n",
                "Time,Size\n45322.9993055556,1.5 kB\n45323.0000028935,2\n");
        for (String log : Stream.concat(LogsTest.all(), tables).toList()) {
            for (int trial = 0; trial < TRIALS; trial++) {
                check(mangle(log).getBytes(StandardCharsets.UTF_8), PURPOSES.get(trial % PURPOSES.size()));
            }
        }
    }

    @Test
    void workbooks() throws IOException {
        Map<String, String> parts =
                Workbooks.parts(false, "Date,Time,Duration~45322@2,0.75@3,0.01@4~45324.5@1,0.25@3,7");
        for (int trial = 0; trial < TRIALS; trial++) {
            for (String name : parts.keySet()) {
                Map<String, String> mangled = new LinkedHashMap<>(parts);
                mangled.computeIfPresent(name, (same, xml) -> mangle(xml));
                check(Workbooks.zip(mangled));
            }
            check(mangle(Workbooks.zip(parts)));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"duplex.pcapng", "pppoe.pcap", "radiotap.pcap"})
    void captures(String name) throws IOException {
        byte[] capture = Files.readAllBytes(Path.of("src/test/resources/logs", name));
        for (int trial = 0; trial < 3 * TRIALS; trial++) {
            check(mangle(capture), "DETAILED");
            check(mangle(capture), "direction=out", "address=192.0.2.0/24", "protocol=253");
        }
    }
}
