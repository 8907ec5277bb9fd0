package dev.weir.traces.read.capture;

import dev.weir.traces.read.Wording;

/** What a capture says about one interface that it listened on. */
final class CapturedInterface {
    final int number;
    final int linkType;
    String name = "";
    String description = "";

    /** In bits a second; 0 where the capture does not say. */
    long speed;

    long sendingSpeed;
    long receivingSpeed;

    // Packets that the capture missed. The first two are running totals, and the third counts the same losses again.
    long droppedByInterface;
    long droppedBySystem;
    long droppedBetweenPackets;

    /** Whether any of its packets passed the filters. */
    boolean used;

    CapturedInterface(int number, int linkType) {
        this.number = number;
        this.linkType = linkType;
    }

    long dropped() {
        return Math.max(droppedByInterface + droppedBySystem, droppedBetweenPackets);
    }

    long speed(Packet.Direction direction) {
        long oneWay = direction == Packet.Direction.IN ? receivingSpeed : sendingSpeed;
        boolean known = direction != Packet.Direction.UNRECORDED || sendingSpeed == receivingSpeed;
        return known && oneWay > 0 ? oneWay : speed;
    }

    /** Returns the interface as messages name it. */
    String caption() {
        return number + (name.isEmpty() ? "" : " " + Wording.quote(name));
    }
}
