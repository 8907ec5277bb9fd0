package dev.weir.traces.read.capture;

import static java.util.stream.Collectors.joining;

import dev.weir.api.InputException;
import dev.weir.api.Parameter;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.TraceDescription;
import dev.weir.traces.read.Wording;
import dev.weir.traces.read.capture.Packet.Direction;
import dev.weir.traces.read.capture.Packet.Payload;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Says how a capture was read, and what in it could mislead. */
final class CaptureReport {
    private static final int MOST_LISTED = 10;

    private final PacketIntake intake;
    private final ReadOptions options;
    private final List<CapturedInterface> interfaces;
    private final List<CapturedInterface> used;
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings;

    CaptureReport(PacketIntake intake, ReadOptions options, List<CapturedInterface> interfaces, List<String> warnings) {
        this.intake = intake;
        this.options = options;
        this.interfaces = interfaces;
        this.warnings = warnings;
        used = interfaces.stream().filter(source -> source.used).toList();
    }

    TraceDescription describe(String format) {
        if (intake.kept == 0 && intake.packets > 0) {
            throw nothingKept();
        }
        describeReading(format);
        describeDirections();
        describeInterfaces();
        describeHeaders();
        intake.flows.addWarnings(warnings);
        for (Parameter<String> unused : options.givenOf(ReadOptions.FOR_TABLES)) {
            warnings.add("A capture has no rows or columns, so " + unused + " was not used.");
        }
        return TraceDescription.ofPackets(linkSpeed(), notes, warnings);
    }

    private InputException nothingKept() {
        if (intake.filter.withoutDirection > 0) {
            return new InputException(
                    ReadOptions.DIRECTION,
                    "the capture does not record which way its packets went; set address to one end, so that out is from it and in is to it"
                            + (intake.twoWay.found() ? ": " + intake.twoWay.advice() : ""));
        }
        List<Parameter<String>> given = options.givenOf(ReadOptions.FOR_CAPTURES);
        boolean unknownInterface = interfaces.stream().noneMatch(intake.filter::selects);
        return new InputException(
                unknownInterface ? ReadOptions.INTERFACE : given.get(given.size() - 1),
                "none of the capture's " + Wording.count(intake.packets, "packet") + " matches " + filters()
                        + (unknownInterface ? "; its interfaces are " + captions(interfaces) : "")
                        + (intake.filter.unreadable > 0
                                ? "; the headers could not be read in " + Wording.number(intake.filter.unreadable)
                                : ""));
    }

    private String filters() {
        return options.givenOf(ReadOptions.FOR_CAPTURES).stream()
                .map(option -> option + "=" + options.get(option))
                .collect(joining(" "));
    }

    private static String captions(List<CapturedInterface> some) {
        return some.stream()
                .map(CapturedInterface::caption)
                .distinct()
                .limit(MOST_LISTED)
                .collect(joining(", "));
    }

    private void describeReading(String format) {
        boolean padded = used.stream().anyMatch(source -> LinkLayers.addsLongHeader(source.linkType));
        notes.add("Read " + Wording.count(intake.kept, "packet") + " from a " + format + " capture. Sizes are "
                + (padded
                        ? "the recorded lengths in bytes, which include a header that the capture added"
                        : "bytes on the wire")
                + (intake.usesDscp ? "; classes come from the DSCP, which highClasses changes" : "")
                + (intake.findsFlows ? "; flows are told by addresses, protocol and ports. " : ". ")
                + (filters().isEmpty()
                        ? "To keep only some packets, set direction, interface, address, port or protocol."
                        : "Left out " + Wording.count(intake.packets - intake.kept, "packet") + " by " + filters()
                                + "."));
        if (intake.filter.unreadable > 0) {
            warnings.add("Left out " + Wording.count(intake.filter.unreadable, "packet")
                    + " whose headers could not be read far enough to apply " + filters() + ".");
        }
        if (intake.withoutLength > 0) {
            warnings.add("Found " + Wording.count(intake.withoutLength, "packet")
                    + " of length zero. Each counts as an arrival, with the size of what was captured of it.");
        }
    }

    private void describeDirections() {
        long in = intake.keptIn;
        long out = intake.keptOut;
        String shared = ". They share one queue here, as at no real port. ";
        if (in > 0 && out > 0) {
            warnings.add("The capture holds both directions, " + Wording.count(in, "packet") + " in and "
                    + Wording.number(out) + " out" + shared + "Set direction to in or out.");
        } else if (intake.filter.direction == Direction.UNRECORDED && intake.twoWay.found()) {
            warnings.add("The capture holds both directions, such as " + intake.twoWay.ends() + shared
                    + (in + out == 0
                            ? "Choose one: " + intake.twoWay.advice() + "."
                            : "Its records give them all one direction, so choose by interface."));
        }
        if (intake.filter.withoutDirection > 0) {
            warnings.add("Left out " + Wording.count(intake.filter.withoutDirection, "packet")
                    + " whose direction is not recorded. Set address to tell it by.");
        }
        if (intake.filter.directedByAddress > 0) {
            notes.add("The capture does not record the direction of "
                    + Wording.count(intake.filter.directedByAddress, "packet")
                    + ", so out means from the address, and in means to it.");
        }
    }

    private void describeInterfaces() {
        boolean several =
                used.stream().map(CapturedInterface::caption).distinct().count() > 1;
        if (several || intake.systemInterfaces.size() > 1) {
            warnings.add("The capture has packets from several interfaces ("
                    + (several
                            ? captions(used)
                            : intake.systemInterfaces.stream()
                                    .map(String::valueOf)
                                    .collect(joining(", ")))
                    + "), which are taken as one stream. Set interface to keep one.");
        }
        long dropped = interfaces.stream()
                .filter(source -> source.used || intake.filter.selects(source))
                .mapToLong(CapturedInterface::dropped)
                .sum();
        if (dropped > 0) {
            warnings.add("The capture records that it dropped " + Wording.count(dropped, "packet")
                    + ". The real traffic was heavier, most likely in its bursts, and may need a larger buffer.");
        }
    }

    private void describeHeaders() {
        long notIp = intake.keptWithoutIp.getOrDefault(Payload.NOT_IP, 0L);
        if (notIp > 0) {
            notes.add("Found no IP header in " + Wording.count(notIp, "packet")
                    + " of other protocols, such as ARP. These count as DSCP 0.");
        }
        List<String> reasons = new ArrayList<>();
        long hidden = addReason(reasons, Payload.ENCRYPTED, "encrypted")
                + addReason(reasons, Payload.CUT_SHORT, "cut short before it")
                + addReason(
                        reasons,
                        Payload.UNKNOWN,
                        "behind a header that Weir does not know, on link type " + linkTypes());
        if (hidden > 0) {
            (intake.usesDscp || intake.findsFlows ? warnings : notes)
                    .add("The IP header could not be found in " + Wording.number(hidden) + " of "
                            + Wording.count(intake.kept, "packet") + " (" + String.join("; ", reasons)
                            + "). These count as DSCP 0, and their flows are unknown.");
        }
    }

    private long addReason(List<String> reasons, Payload payload, String reason) {
        long count = intake.keptWithoutIp.getOrDefault(payload, 0L);
        if (count > 0) {
            reasons.add(Wording.number(count) + " " + reason);
        }
        return count;
    }

    private String linkTypes() {
        return used.stream()
                .map(source -> "" + source.linkType)
                .distinct()
                .limit(MOST_LISTED)
                .collect(joining(" or "));
    }

    private OptionalDouble linkSpeed() {
        long[] speeds = used.stream()
                .mapToLong(source -> source.speed(intake.filter.direction))
                .distinct()
                .toArray();
        return speeds.length == 1 && speeds[0] > 0 ? OptionalDouble.of((double) speeds[0] / 8) : OptionalDouble.empty();
    }
}
