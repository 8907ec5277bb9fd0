package dev.weir.traces.read.capture;


/** Finds the differentiated services code point in the first bytes of a frame. */
final class Dscp {
    private static final int LOOPBACK = 0;
    private static final int ETHERNET = 1;
    private static final int RAW_IP = 101;
    private static final int BSD_LOOPBACK = 108;
    private static final int LINUX_COOKED = 113;
    private static final int RAW_IPV4 = 228;
    private static final int RAW_IPV6 = 229;
    private static final int LINUX_COOKED_2 = 276;

    private static final int IPV4 = 0x0800;
    private static final int IPV6 = 0x86dd;
    private static final int MPLS = 0x8847;
    private static final int VLAN = 0x8100;
    private static final int OUTER_VLAN = 0x88a8;

    private Dscp() {}

    /** Returns 0 for a frame that is not IP, or is cut short before the field. */
    static int of(int linkType, byte[] bytes, int start, int end) {
        return switch (linkType) {
            case ETHERNET -> behindType(bytes, start + 12, start + 14, end);
            case LINUX_COOKED -> behindType(bytes, start + 14, start + 16, end);
            case LINUX_COOKED_2 -> behindType(bytes, start, start + 20, end);
            case LOOPBACK, BSD_LOOPBACK -> ofIp(word(bytes, start + 4, end));
            case RAW_IP, RAW_IPV4, RAW_IPV6 -> ofIp(word(bytes, start, end));
            default -> 0;
        };
    }

    private static int behindType(byte[] bytes, int typeAt, int payloadAt, int end) {
        int type = word(bytes, typeAt, end);
        int at = payloadAt;
        for (; type == VLAN || type == OUTER_VLAN; at += 4) {
            type = word(bytes, at + 2, end);
        }
        for (boolean label = type == MPLS; label && at < end; at += 4) {
            label = (word(bytes, at + 2, end) & 0x100) == 0;
        }
        return type == IPV4 || type == IPV6 || type == MPLS ? ofIp(word(bytes, at, end)) : 0;
    }

    private static int ofIp(int firstWord) {
        return switch (firstWord >> 12) {
            case 4 -> (firstWord >> 2) & 0x3f;
            case 6 -> (firstWord >> 6) & 0x3f;
            default -> 0;
        };
    }

    private static int word(byte[] bytes, int at, int end) {
        return at + 2 > end ? 0 : (bytes[at] & 0xff) << 8 | (bytes[at + 1] & 0xff);
    }
}
