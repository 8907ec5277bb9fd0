package dev.weir.traces.read.capture;

import dev.weir.api.InputException;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.Wording;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An IP address, an IP network or a MAC address that packets are compared with. */
final class Address {
    private static final Pattern MAC = Pattern.compile("\\p{XDigit}{2}([:-]\\p{XDigit}{2}){5}");
    private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final Pattern IP = Pattern.compile("(?:(?<v4>" + OCTET + "(?:\\." + OCTET
            + "){3})|(?<v6>\\p{XDigit}*:[\\p{XDigit}:.]+))(?:/(?<bits>\\d{1,3}))?");

    private final byte[] bytes;
    private final int bits;

    private Address(byte[] bytes, int bits) {
        this.bytes = bytes;
        this.bits = bits;
    }

    static Address parse(String text) {
        if (MAC.matcher(text).matches()) {
            return new Address(HexFormat.of().parseHex(text.replaceAll("[:-]", "")), 8 * Packet.MAC_BYTES);
        }
        Matcher ip = IP.matcher(text);
        if (!ip.matches()) {
            throw refusal(text);
        }
        try {
            // Neither four numbers nor anything in brackets is ever looked up as a name.
            byte[] bytes = InetAddress.getByName(ip.group("v4") != null ? ip.group("v4") : "[" + ip.group("v6") + "]")
                    .getAddress();
            int bits = ip.group("bits") == null ? 8 * bytes.length : Integer.parseInt(ip.group("bits"));
            if (bits > 8 * bytes.length) {
                throw refusal(text);
            }
            return new Address(bytes, bits);
        } catch (UnknownHostException malformed) {
            throw refusal(text);
        }
    }

    private static InputException refusal(String text) {
        return new InputException(
                ReadOptions.ADDRESS,
                Wording.quote(text)
                        + " is not an address such as 192.0.2.7, 10.0.0.0/8, 2001:db8::1 or 02:00:5e:00:53:01");
    }

    /** Writes an address of 4, 6 or 16 bytes as {@link #parse} reads it. */
    static String text(byte[] address) {
        try {
            return address.length == Packet.MAC_BYTES
                    ? HexFormat.ofDelimiter(":").formatHex(address)
                    : InetAddress.getByAddress(address).getHostAddress();
        } catch (UnknownHostException wrongLength) {
            throw new IllegalArgumentException(wrongLength);
        }
    }

    boolean isSourceOf(Packet packet) {
        return bytes.length == Packet.MAC_BYTES
                ? isAt(packet, packet.sourceMacAt)
                : hasSameVersion(packet) && isAt(packet, packet.sourceAt());
    }

    boolean isDestinationOf(Packet packet) {
        return bytes.length == Packet.MAC_BYTES
                ? isAt(packet, packet.destinationMacAt)
                : hasSameVersion(packet) && isAt(packet, packet.destinationAt());
    }

    private boolean hasSameVersion(Packet packet) {
        return packet.hasAddresses() && packet.addressBytes() == bytes.length;
    }

    private boolean isAt(Packet packet, int at) {
        if (at == Packet.ABSENT) {
            return false;
        }
        for (int i = 0; 8 * i < bits; i++) {
            int ignoredBits = Math.max(0, 8 * (i + 1) - bits);
            if ((packet.octet(at + i) ^ (bytes[i] & 0xff)) >> ignoredBits != 0) {
                return false;
            }
        }
        return true;
    }
}
