package dev.weir.traces.read.capture;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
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
                            .put(frame(packet))
                            .put(new byte[2]));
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
