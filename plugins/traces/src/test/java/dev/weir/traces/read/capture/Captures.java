package dev.weir.traces.read.capture;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;

/** Writes small captures of Ethernet frames cut short. */
public final class Captures {
    private static final int CAPTURED = 34;

    record Packet(long nanos, int length, int dscp) {}

    private Captures() {}

    private static byte[] frame(Packet packet) {
        return ByteBuffer.allocate(CAPTURED)
                .putShort(12, (short) 0x0800)
                .put(14, (byte) 0x45)
                .put(15, (byte) (packet.dscp << 2))
                .array();
    }

    static byte[] pcap(List<Packet> packets, ByteOrder order, boolean nanoseconds) {
        ByteBuffer file =
                ByteBuffer.allocate(24 + packets.size() * (16 + CAPTURED)).order(order);
        file.putInt(nanoseconds ? 0xa1b23c4d : 0xa1b2c3d4)
                .putShort((short) 2)
                .putShort((short) 4)
                .putLong(0)
                .putInt(CAPTURED)
                .putInt(1);
        for (Packet packet : packets) {
            file.putInt((int) (packet.nanos / 1_000_000_000))
                    .putInt((int) (packet.nanos % 1_000_000_000 / (nanoseconds ? 1 : 1000)));
            file.putInt(CAPTURED).putInt(packet.length).put(frame(packet));
        }
        return file.array();
    }

    /** Reads hexadecimal digits, with words for two MAC addresses, an 802.11 header's addresses and SNAP for IPv4. */
    static byte[] bytes(String hex) {
        return HexFormat.of()
                .parseHex(hex.replace("WIFI", "0000 MACS 020000000003 0000")
                        .replace("MACS", "020000000001 020000000002")
                        .replace("SNAP", "aaaa03 000000 0800")
                        .replace(" ", ""));
    }

    /** Returns the digits of an empty UDP packet between two hosts of 192.0.2.0/24. */
    static String udp(int trafficClass, int from, int to, int fromPort, int toPort) {
        return "45%02x001c 00000000 4011 0000 c00002%02x c00002%02x %04x %04x 0008 0000"
                .formatted(trafficClass, from, to, fromPort, toPort);
    }

    /** Writes frames a second apart, whose lengths on the wire count from 101. */
    static byte[] pcapOf(int linkType, String... frames) {
        ByteBuffer file = ByteBuffer.allocate(1 << 12)
                .put(bytes("a1b2c3d4 0002 0004 0000000000000000 0000ffff"))
                .putInt(linkType);
        for (int i = 0; i < frames.length; i++) {
            byte[] frame = bytes(frames[i]);
            file.putInt(i).putInt(0).putInt(frame.length).putInt(101 + i).put(frame);
        }
        return Arrays.copyOf(file.array(), file.position());
    }

    public static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    /** Builds a pcapng file block by block. */
    static final class Blocks {
        private final ByteBuffer file = ByteBuffer.allocate(1 << 19);

        Blocks section(ByteOrder order) {
            file.order(order);
            return block(
                    0x0a0d0d0a,
                    body -> body.putInt(0x1a2b3c4d)
                            .putShort((short) 1)
                            .putShort((short) 0)
                            .putLong(-1));
        }

        Blocks port(int resolution, long offsetSeconds) {
            return block(1, body -> {
                body.putShort((short) 1).putShort((short) 0).putInt(0);
                body.putShort((short) 9)
                        .putShort((short) 1)
                        .put((byte) resolution)
                        .put(new byte[3]);
                body.putShort((short) 14)
                        .putShort((short) 8)
                        .putLong(offsetSeconds)
                        .putInt(0);
            });
        }

        /** Adds a packet whose time is given in its interface's ticks. */
        Blocks packet(int port, Packet packet) {
            return block(
                    6,
                    body -> body.putInt(port)
                            .putInt((int) (packet.nanos >>> 32))
                            .putInt((int) packet.nanos)
                            .putInt(CAPTURED)
                            .putInt(packet.length)
                            .put(Captures.frame(packet))
                            .put(new byte[2]));
        }

        /** Adds an Ethernet interface with options in hexadecimal. */
        Blocks described(String options) {
            return block(
                    1,
                    body -> body.putShort((short) 1)
                            .putShort((short) 0)
                            .putInt(0)
                            .put(Captures.bytes(options)));
        }

        /** Adds a packet with options in hexadecimal. Its length is its time too. */
        Blocks frame(int port, int length, String options) {
            byte[] frame = Captures.bytes("MACS 0800" + udp(0, 1, 2, 1, 2) + "0000");
            return block(
                    6,
                    body -> body.putInt(port)
                            .putInt(0)
                            .putInt(length)
                            .putInt(frame.length - 2)
                            .putInt(length)
                            .put(frame)
                            .put(Captures.bytes(options)));
        }

        Blocks block(int type, Consumer<ByteBuffer> body) {
            int start = file.position();
            body.accept(file.putInt(type).putInt(0));
            int length = file.position() + 4 - start;
            file.putInt(length).putInt(start + 4, length);
            return this;
        }

        byte[] bytes() {
            return Arrays.copyOf(file.array(), file.position());
        }
    }
}
