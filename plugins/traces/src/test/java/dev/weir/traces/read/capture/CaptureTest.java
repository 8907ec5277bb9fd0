package dev.weir.traces.read.capture;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.weir.api.InputException;
import dev.weir.traces.read.capture.Captures.Packet;
import dev.weir.traces.read.file.Reading;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaptureTest {
    private static final long EPOCH = 1_700_000_000_999_999_000L;
    private static final List<Packet> PACKETS = List.of(
            new Packet(EPOCH, 1500, 0), new Packet(EPOCH + 2001, 64, 46), new Packet(EPOCH + 5_000_000_007L, 576, 10));

    @TempDir
    Path folder;

    private static byte[] pcapng() {
        Captures.Blocks file = new Captures.Blocks().section(LITTLE_ENDIAN).port(9, 0);
        PACKETS.forEach(packet -> file.packet(0, packet));
        return file.bytes();
    }

    @ParameterizedTest
    @CsvSource({"true,true", "true,false", "false,true", "false,false"})
    void readsPcapInEveryForm(boolean big, boolean nanoseconds) throws IOException {
        byte[] file = Captures.pcap(PACKETS, big ? BIG_ENDIAN : LITTLE_ENDIAN, nanoseconds);
        for (byte[] bytes : List.of(file, Captures.gzip(file))) {
            Reading reading = Reading.of(folder, bytes);
            assertThat(reading.arrivals())
                    .containsExactly(
                            "0:1500:0",
                            nanoseconds ? "2001:64:1" : "2000:64:1",
                            nanoseconds ? "5000000007:576:1" : "5000000000:576:1");
            assertThat(reading.warnings()).isEmpty();
        }
    }

    @Test
    void readsSectionsInterfacesAndUnknownBlocks() throws IOException {
        byte[] file = new Captures.Blocks()
                .section(LITTLE_ENDIAN)
                .port(6, 0)
                .port(0x80 | 10, 100)
                .packet(0, new Packet(100_000_000, 60, 0))
                .block(0x1234, body -> body.put(new byte[300_000]))
                .packet(1, new Packet(512, 70, 0))
                .block(3, body -> body.putInt(4).putInt(0))
                .section(BIG_ENDIAN)
                .port(12, 101)
                .packet(0, new Packet(7000, 80, 8))
                .bytes();
        Reading reading = Reading.of(folder, Captures.gzip(file));
        assertThat(reading.arrivals()).containsExactly("0:60:0", "500000000:70:0", "1000000007:80:1");
        assertThat(reading.warnings())
                .contains("several interfaces", "1 block of an unknown type", "1 packet stored without a time");
    }

    @Test
    void classesFollowTheOptions() throws IOException {
        assertThat(Reading.of(folder, pcapng(), "highClasses=46").trace().count(1))
                .isEqualTo(1);
        assertThat(Reading.of(folder, pcapng(), "classColumn=none").trace().count(1))
                .isZero();
        assertThatThrownBy(() -> Reading.of(folder, pcapng(), "highClasses=64")).hasMessageContaining("0 to 63");
    }

    @Test
    void anotherMajorVersionOfPcapngIsRefused() {
        byte[] file = pcapng();
        file[12] = 2;
        assertThatThrownBy(() -> Reading.of(folder, file)).hasMessageContaining("major version 2");
    }

    @Test
    void readsOnPastRecordsOfLengthZero() throws IOException {
        byte[] whole = Captures.pcap(PACKETS, BIG_ENDIAN, true);
        int second = 24 + 16 + 34;
        byte[] file = ByteBuffer.allocate(whole.length + 32)
                .put(whole, 0, second)
                .put(whole, second, 8)
                .put(new byte[8 + 16])
                .put(whole, second, whole.length - second)
                .array();
        Reading reading = Reading.of(folder, file);
        assertThat(reading.arrivals()).containsExactly("0:1500:0", "2001:0:0", "2001:64:1", "5000000007:576:1");
        assertThat(reading.warnings()).contains("1 packet of length zero", "1 record of nothing but zeros");
    }

    @Test
    void aCaptureCutOffGivesItsWholePackets() throws IOException {
        for (byte[] whole : List.of(Captures.pcap(PACKETS, BIG_ENDIAN, true), pcapng())) {
            for (int missing = 1; missing < 50; missing++) {
                Reading reading = Reading.of(folder, Arrays.copyOf(whole, whole.length - missing));
                assertThat(reading.arrivals()).containsExactly("0:1500:0", "2001:64:1");
                assertThat(reading.warnings()).contains("cut off", "2 whole packets");
            }
        }
    }

    @Test
    void anArchiveCutOffGivesWhatItHolds() throws IOException {
        List<Packet> many = IntStream.range(0, 5000)
                .mapToObj(i -> new Packet(EPOCH + 977L * i * i, 64 + i % 1400, 0))
                .toList();
        byte[] packed = Captures.gzip(Captures.pcap(many, BIG_ENDIAN, true));
        Reading reading = Reading.of(folder, Arrays.copyOf(packed, packed.length / 2));
        assertThat(reading.trace().count()).isBetween(2000L, 3000L);
        assertThat(reading.warnings()).contains("archive is cut off");
    }

    @Test
    void damageGivesAResultOrARefusalInLittleMemory() throws IOException {
        ThreadMXBean memory = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        int[] lengths = {0, 1, 12, -1, -4, Integer.MAX_VALUE, Integer.MIN_VALUE, 0x7ffffffc, 0x7fffff0, 0x3fff0};
        Random random = new Random(1);
        int warned = 0;
        for (byte[] whole : List.of(Captures.pcap(PACKETS, BIG_ENDIAN, true), pcapng(), Captures.gzip(pcapng()))) {
            Reading.of(folder, whole);
            for (int trial = 0; trial < 600; trial++) {
                byte[] damaged = whole.clone();
                int value = random.nextBoolean() ? lengths[random.nextInt(lengths.length)] : random.nextInt();
                ByteBuffer.wrap(damaged)
                        .order(random.nextBoolean() ? BIG_ENDIAN : LITTLE_ENDIAN)
                        .putInt(4 + 2 * random.nextInt(whole.length / 2 - 3), value);
                long before = memory.getCurrentThreadAllocatedBytes();
                try {
                    Reading reading = Reading.of(folder, damaged);
                    assertThat(reading.arrivals().size() == PACKETS.size()
                                    || !reading.warnings().isEmpty())
                            .isTrue();
                    warned += reading.warnings().isEmpty() ? 0 : 1;
                } catch (InputException refused) {
                    assertThat(refused.errors().get(0).field()).isEqualTo("trace");
                }
                assertThat(memory.getCurrentThreadAllocatedBytes() - before).isLessThan(20_000_000);
            }
        }
        assertThat(warned).isPositive();
    }
}
