package dev.weir.traces.read;

import dev.weir.api.InputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Sorts the labels of a class column into low priority (0) and high priority (1). */
public final class PriorityClasses {
    private static final Set<String> LOW =
            Set.of("", "low", "lo", "realtime", "rt", "false", "no", "be", "cs0", "default");
    private static final Set<String> HIGH = Set.of("high", "hi", "nonrealtime", "nrt", "true", "yes", "ef");
    private static final Pattern MARKED = Pattern.compile("\\d+|af[1-4][1-3]|cs[1-7]");
    private static final Pattern ZERO = Pattern.compile("0+");
    private static final Pattern WHOLE = Pattern.compile("(\\d+)[.,]0+");
    private static final int MOST_REMEMBERED = 1000;
    private static final int UNKNOWN = -1;

    private final Set<String> listed;
    private final Map<String, Integer> remembered = new HashMap<>();
    private final RowTally unknown = new RowTally();
    private boolean sawHigh;

    /** Follows the option that lists the high classes, if it is given. */
    public PriorityClasses(ReadOptions options) {
        listed = options.list(ReadOptions.HIGH_CLASSES).stream()
                .map(PriorityClasses::key)
                .filter(label -> !label.isEmpty())
                .collect(Collectors.toSet());
    }

    /** Returns the class of each DSCP value. */
    public static IntUnaryOperator ofDscp(ReadOptions options) {
        PriorityClasses classes = new PriorityClasses(options);
        if (!classes.listed.stream().allMatch(label -> label.matches("[1-5]?\\d|6[0-3]"))) {
            throw new InputException(
                    ReadOptions.HIGH_CLASSES, "must list DSCP values from 0 to 63 for a capture, such as 46,34");
        }
        return dscp -> classes.judge(Integer.toString(dscp));
    }

    private static String key(String label) {
        Matcher whole = WHOLE.matcher(label);
        return whole.matches() ? whole.group(1) : Wording.key(label);
    }

    /** Returns the class of a label on a line of the file. */
    public int of(String label, long line) {
        Integer found = remembered.get(label);
        if (found == null) {
            found = judge(label);
            if (remembered.size() < MOST_REMEMBERED && label.length() < MOST_REMEMBERED) {
                remembered.put(label, found);
            }
        }
        if (found == UNKNOWN) {
            unknown.note(line, label);
        }
        sawHigh |= found == 1;
        return Math.max(0, found);
    }

    private int judge(String label) {
        String key = key(label);
        if (!listed.isEmpty()) {
            return listed.contains(key) ? 1 : 0;
        }
        if (LOW.contains(key) || ZERO.matcher(key).matches()) {
            return 0;
        }
        return HIGH.contains(key) || MARKED.matcher(key).matches() ? 1 : UNKNOWN;
    }

    /** Warns of labels that meant nothing. */
    public void addWarnings(List<String> warnings) {
        unknown.report(warnings, "Gave low priority to %s of an unknown class (%s). List the others in highClasses.");
        if (!listed.isEmpty() && !sawHigh) {
            warnings.add("No row has a class that highClasses lists.");
        }
    }
}
