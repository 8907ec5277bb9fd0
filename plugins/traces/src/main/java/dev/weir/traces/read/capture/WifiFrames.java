package dev.weir.traces.read.capture;

import dev.weir.traces.read.capture.Packet.Payload;

/** Finds the IP header in an 802.11 frame; of several packets that share a frame, that of the first. */
final class WifiFrames {
    private static final int VERSION_AND_TYPE = 0x0f;
    private static final int DATA = 0x08;
    private static final int WITHOUT_BODY = 0x40;
    private static final int QOS = 0x80;

    private static final int FOUR_ADDRESSES = 0x03;
    private static final int PROTECTED = 0x40;
    private static final int WITH_HT_CONTROL = 0x80;

    private static final int AGGREGATED = 0x80;
    private static final int SUBFRAME_HEADER = 14;

    /** A mesh header is the longest that may stand before the body, and padding adds two bytes. */
    private static final int LONGEST_EXTRA = 20;

    private final Packet packet;
    private final Encapsulations inner;

    WifiFrames(Packet packet, Encapsulations inner) {
        this.packet = packet;
        this.inner = inner;
    }

    Payload search(int at) {
        int kind = packet.octet(at);
        int flags = packet.octet(at + 1);
        if (flags == Packet.ABSENT) {
            return Payload.CUT_SHORT;
        }
        packet.setMacs(at + 10, at + 4);
        if ((kind & VERSION_AND_TYPE) != DATA || (kind & WITHOUT_BODY) != 0) {
            return Payload.NOT_IP;
        }
        int bodyAt = at + ((flags & FOUR_ADDRESSES) == FOUR_ADDRESSES ? 30 : 24);
        if ((kind & QOS) != 0) {
            boolean aggregated = (packet.octet(bodyAt) & AGGREGATED) != 0;
            bodyAt += 2 + ((flags & WITH_HT_CONTROL) != 0 ? 4 : 0) + (aggregated ? SUBFRAME_HEADER : 0);
        }
        // Drivers pad the header, with or without saying so in radiotap's flags, and some leave the cipher's header
        // on a frame that they have decrypted. The six bytes that start the body are unmistakable, so look for them.
        for (int snapAt = bodyAt; snapAt <= bodyAt + LONGEST_EXTRA; snapAt += 2) {
            if (packet.word(snapAt) == 0xaaaa && packet.word(snapAt + 2) == 0x0300 && packet.octet(snapAt + 4) == 0) {
                return inner.llc(snapAt);
            }
        }
        if ((flags & PROTECTED) != 0) {
            return Payload.ENCRYPTED;
        }
        return bodyAt + 8 > packet.end ? Payload.CUT_SHORT : Payload.UNKNOWN;
    }
}
