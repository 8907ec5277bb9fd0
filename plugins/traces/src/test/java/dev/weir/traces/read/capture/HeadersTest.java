package dev.weir.traces.read.capture;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.traces.read.capture.Packet.Direction;
import dev.weir.traces.read.capture.Packet.Payload;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class HeadersTest {
    /** A link type, and the headers before an IPv4 packet; see {@link Captures#bytes} for the abbreviations. */
    private static final String HEADERS = """
            1 MACS 0800
            1 MACS 8100 0001 0800
            1 MACS 9100 0001 8100 0002 0800
            1 MACS 88a8 0001 88e7 00000001 MACS 0800
            1 MACS 8847 00001040 00002140
            1 MACS 8848 00002140
            1 MACS 8847 00002140 00000000 MACS 0800
            1 MACS 8847 00002140 MACS 0800
            1 MACS 8847 00002140 001122334455 020000000002 8100 0001 0800
            1 MACS 8847 00002140 4c1122334455 020000000002 0800
            1 MACS 8847 00002140 641122334455 020000000002 0800
            1 MACS 8847 00002140 00000000 020000000001 001108000000 0800
            1 MACS 8864 1100 0001 001e 0021
            1 MACS 8100 0001 8864 1100 0001 001d 21
            1 MACS 0024 SNAP
            1 MACS 8100 0001 0024 SNAP
            0 02000000
            12
            12 00000002
            101
            228
            9 ff03 0021
            9 0021
            9 21
            9 ff03 0281 00002140
            50 ff03 0021
            50 0f00 0800
            51 1100 0001 001e 0021
            104 0f00 0800
            104 8f00 8847 00002140
            107 0401 03cc
            107 0401 0800
            10 50 MACS SNAP
            100 SNAP
            100 aaaa03 0080c2 0007 0000 MACS 0800
            204 01 ff03 0021
            113 0000 0001 0006 0000000000000000 0800
            276 0800 0000 00000002 0001 04 06 0000000000000000
            105 0801 WIFI SNAP
            105 8801 WIFI 0000 SNAP
            105 0803 WIFI 020000000004 SNAP
            105 8803 WIFI 020000000004 0000 SNAP
            105 8881 WIFI 0000 00000000 SNAP
            105 8801 WIFI 8000 MACS 0024 SNAP
            105 8803 WIFI 020000000004 0001 001f00000000 SNAP
            105 8841 WIFI 0000 0100002000000000 SNAP
            127 0000 0800 00000000 8801 WIFI 0000 SNAP
            127 0000 0900 02000000 20 8801 WIFI 0000 0000 SNAP
            192 0000 0800 69000000 0801 WIFI SNAP
            239 02000000 0800 0100 08000100 0700 0a00 61620000 2000 0900
            239 02000000 0008 0001 08000300 0007 000a 61620000 0020 0009
            """;

    static Stream<Arguments> headers() {
        return HEADERS.lines()
                .map(line -> (line + " ").split(" ", 2))
                .map(parts -> Arguments.of(Integer.parseInt(parts[0]), parts[1]));
    }

    private static Packet inspect(int linkType, byte[] frame, int captured) {
        Packet packet = new Packet(frame);
        packet.begin(0, captured, frame.length);
        packet.payload = new LinkLayers(packet).search(linkType, 0);
        return packet;
    }

    @ParameterizedTest
    @MethodSource("headers")
    void findsTheIpHeaderUnlessItIsCutOff(int linkType, String headers) {
        byte[] frame = Captures.bytes(headers + Captures.udp(46 << 2, 1, 2, 1000, 53));
        int ipAt = Captures.bytes(headers).length;
        Packet whole = inspect(linkType, frame, frame.length);
        assertThat(whole.payload).isEqualTo(Payload.IP);
        assertThat(whole.ipAt).isEqualTo(ipAt);
        assertThat(whole.trafficClass() >> 2).isEqualTo(46);
        for (int captured = 0; captured < ipAt + 2; captured++) {
            assertThat(inspect(linkType, frame, captured).trafficClass())
                    .as("of %d bytes", captured)
                    .isZero();
        }
    }

    @ParameterizedTest
    @MethodSource("headers")
    void readsNothingPastTheCapturedBytesOfAMangledPacket(int linkType, String headers) {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            byte[] frame = Captures.bytes(headers + Captures.udp(0, 1, 2, 1000, 53));
            for (int edit = 0; edit < 3; edit++) {
                frame[random.nextInt(frame.length)] = (byte) random.nextInt();
            }
            Packet packet = inspect(linkType, frame, frame.length);
            new Transport().read(packet);
            assertThat(packet.payload != Payload.IP || packet.ipAt + 2 <= frame.length)
                    .isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1, MACS 86dd 6b80, IP, 46, UNRECORDED",
        "1, MACS 8847 00002140 45b800060000, IP, 46, UNRECORDED",
        "1, MACS 8864 1100 0001 0000 0057 6b80, IP, 46, UNRECORDED",
        "1, MACS 0806 45b8, NOT_IP, 0, UNRECORDED",
        "1, MACS 0026 424203 45b8, NOT_IP, 0, UNRECORDED",
        "1, MACS 8864 1100 0001 0000 c021 45b8, NOT_IP, 0, UNRECORDED",
        "1, MACS 8847 00002140 45b822334455 020000000002 0806 0001, NOT_IP, 0, UNRECORDED",
        "1, MACS 1234 45b8, UNKNOWN, 0, UNRECORDED",
        "1, MACS 08, CUT_SHORT, 0, UNRECORDED",
        "105, 8000 WIFI SNAP 45b8, NOT_IP, 0, UNRECORDED",
        "105, 8841 WIFI 0000 0100002000000000 45b8, ENCRYPTED, 0, UNRECORDED",
        "147, 45b8, UNKNOWN, 0, UNRECORDED",
        "113, 0004 0001 0006 0000000000000000 86dd 6b80, IP, 46, OUT",
        "113, 0001 0001 0006 0000000000000000 0806, NOT_IP, 0, IN",
        "276, 0800 0000 00000002 0001 04 06 0000000000000000 45b8, IP, 46, OUT",
        "204, 00 ff03 0021 45b8, IP, 46, IN",
        "239, 02000000 0800 0100 08000300 0600 0900 45b8, IP, 46, OUT"
    })
    void saysWhatAFrameHolds(int linkType, String hex, Payload payload, int dscp, Direction direction) {
        byte[] frame = Captures.bytes(hex);
        Packet packet = inspect(linkType, frame, frame.length);
        assertThat(packet.payload).isEqualTo(payload);
        assertThat(packet.trafficClass() >> 2).isEqualTo(dscp);
        assertThat(packet.direction).isEqualTo(direction);
    }
}
