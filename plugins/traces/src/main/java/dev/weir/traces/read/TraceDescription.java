package dev.weir.traces.read;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What a file turned out to hold, and how it was read.
 *
 * @param timed false for a list of durations without arrival times
 * @param sizes what the sizes stand for
 * @param hasDurations whether the file has service durations, as its sizes or beside them
 * @param linkSpeed in bytes a second, if the file records one speed for all the packets that were read
 * @param notes how the file was read, and how to read it otherwise
 * @param warnings what was guessed or left out
 */
public record TraceDescription(
        boolean timed,
        Sizes sizes,
        boolean hasDurations,
        OptionalDouble linkSpeed,
        List<String> notes,
        List<String> warnings) {
    /** What the sizes of a trace stand for. */
    public enum Sizes {
        /** Bytes, or whatever else the file counts. */
        AMOUNTS,
        /** Seconds of work. */
        DURATIONS,
        /** The file has none, so each is 1. */
        ABSENT
    }

    /** Copies the lists. */
    public TraceDescription {
        notes = List.copyOf(notes);
        warnings = List.copyOf(warnings);
    }

    /** Describes packets, which have times and sizes in bytes. */
    public static TraceDescription ofPackets(OptionalDouble linkSpeed, List<String> notes, List<String> warnings) {
        return new TraceDescription(true, Sizes.AMOUNTS, false, linkSpeed, notes, warnings);
    }

    /** Returns this description with one more note. */
    TraceDescription withNote(String note) {
        return new TraceDescription(timed, sizes, hasDurations, linkSpeed, append(notes, note), warnings);
    }

    /** Returns this description with one more warning. */
    public TraceDescription withWarning(String warning) {
        return new TraceDescription(timed, sizes, hasDurations, linkSpeed, notes, append(warnings, warning));
    }

    private static List<String> append(List<String> sentences, String sentence) {
        List<String> all = new ArrayList<>(sentences);
        all.add(sentence);
        return all;
    }
}
