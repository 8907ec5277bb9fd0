package dev.weir.traces.read.capture;

import dev.weir.api.InputException;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.Wording;
import dev.weir.traces.read.capture.Packet.Direction;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps the packets that match every option given: interface, address, protocol, port and direction. */
final class PacketFilter {
    private static final Pattern PORTS = Pattern.compile("(\\d{1,5})(?:\\s*(?:-|\\.\\.)\\s*(\\d{1,5}))?");
    private static final int LAST_PORT = 65_535;

    final Direction direction;

    /** Packets that matched the rest, but whose direction neither the capture nor an address tells. */
    long withoutDirection;

    /** Packets whose direction an address told, because the capture does not. */
    long directedByAddress;

    /** Packets left out because the header that a filter looks at was not captured or not understood. */
    long unreadable;

    private final List<String> interfaces;
    private final List<Address> addresses;
    private final BitSet protocols = new BitSet();
    private final BitSet ports = new BitSet();

    PacketFilter(ReadOptions options) {
        direction = options.is(ReadOptions.DIRECTION, "in")
                ? Direction.IN
                : options.is(ReadOptions.DIRECTION, "out") ? Direction.OUT : Direction.UNRECORDED;
        interfaces = options.list(ReadOptions.INTERFACE);
        addresses =
                options.list(ReadOptions.ADDRESS).stream().map(Address::parse).toList();
        options.list(ReadOptions.PROTOCOL).forEach(this::addProtocol);
        options.list(ReadOptions.PORT).forEach(this::addPorts);
    }

    private void addProtocol(String text) {
        Integer named = Transport.PROTOCOLS.get(text.toLowerCase(Locale.ROOT));
        if (named == null && (!text.matches("\\d{1,3}") || Integer.parseInt(text) > 255)) {
            throw new InputException(
                    ReadOptions.PROTOCOL,
                    Wording.quote(text) + " is not a number from 0 to 255, nor one of "
                            + String.join(", ", new TreeSet<>(Transport.PROTOCOLS.keySet())));
        }
        protocols.set(named != null ? named : Integer.parseInt(text));
    }

    private void addPorts(String text) {
        Matcher range = PORTS.matcher(text);
        int first = range.matches() ? Integer.parseInt(range.group(1)) : -1;
        int last = first < 0 || range.group(2) == null ? first : Integer.parseInt(range.group(2));
        if (first < 0 || last < first || last > LAST_PORT) {
            throw new InputException(
                    ReadOptions.PORT,
                    Wording.quote(text) + " is not a port from 0 to 65535, nor a range such as 5000-5100");
        }
        ports.set(first, last + 1);
    }

    boolean needsTransport() {
        return !protocols.isEmpty() || !ports.isEmpty();
    }

    /** Says whether an interface is wanted, whatever its packets hold. */
    boolean selects(CapturedInterface source) {
        return interfaces.isEmpty() || names(source, source.number);
    }

    private boolean names(CapturedInterface source, long number) {
        return interfaces.stream()
                .anyMatch(wanted -> wanted.equals(Long.toString(number))
                        || wanted.equalsIgnoreCase(source.name)
                        || wanted.equalsIgnoreCase(source.description));
    }

    /** Judges a packet by its own bytes. */
    boolean matches(CapturedInterface source, Packet packet, Transport transport) {
        long number = packet.systemInterface >= 0 ? packet.systemInterface : source.number;
        if (!interfaces.isEmpty() && !names(source, number)) {
            return false;
        }
        if (!addresses.isEmpty() && addressedDirections(packet) == 0) {
            unreadable += packet.hasAddresses() || packet.payload == Packet.Payload.NOT_IP ? 0 : 1;
            return false;
        }
        boolean matches = (protocols.isEmpty() || has(protocols, transport.protocol))
                && (ports.isEmpty() || has(ports, transport.sourcePort) || has(ports, transport.destinationPort));
        if (!matches && packet.payload != Packet.Payload.NOT_IP) {
            boolean portsMissing = !ports.isEmpty() && transport.hasPorts() && transport.destinationPort < 0;
            unreadable += transport.protocol < 0 || portsMissing ? 1 : 0;
        }
        return matches;
    }

    private static boolean has(BitSet wanted, int value) {
        return value >= 0 && wanted.get(value);
    }

    /** Returns a bit for each direction that the packet has as the addresses see it: out from them, in to them. */
    int addressedDirections(Packet packet) {
        int found = 0;
        for (Address address : addresses) {
            found |= address.isSourceOf(packet) ? bit(Direction.OUT) : 0;
            found |= address.isDestinationOf(packet) ? bit(Direction.IN) : 0;
        }
        return found;
    }

    private static int bit(Direction direction) {
        return direction == Direction.IN ? 1 : 2;
    }

    /** Judges the direction, which a capture may record behind the packet's bytes. */
    boolean goesTheRightWay(Direction recorded, int addressedDirections) {
        if (direction == Direction.UNRECORDED) {
            return true;
        }
        if (recorded != Direction.UNRECORDED) {
            return recorded == direction;
        }
        withoutDirection += addresses.isEmpty() ? 1 : 0;
        directedByAddress += addresses.isEmpty() ? 0 : 1;
        return (addressedDirections & bit(direction)) != 0;
    }
}
