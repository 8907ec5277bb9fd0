package dev.weir.traces.read.value;

import dev.weir.api.InputException;
import dev.weir.traces.read.ReadOptions;
import dev.weir.traces.read.Wording;
import java.util.Set;

/**
 * Follows the names of time zones in one column. Names such as CST are not unique, but gaps depend only on how the zone
 * changes, and summer time is an hour ahead of its winter time.
 */
final class ZoneNames {
    private static final Set<String> SUMMERS_OF_GMT = Set.of("bst", "ist", "west");

    private String first = "";

    /** Returns the hours by which a zone is ahead of the first that was named. */
    int hoursAhead(String name) {
        String zone = Wording.key(name).replaceAll("^(z|gmt)$", "utc");
        first = first.isEmpty() ? zone : first;
        if (zone.equals(first)) {
            return 0;
        }
        if (isSummerOf(zone, first) || isSummerOf(first, zone)) {
            return isSummerOf(zone, first) ? 1 : -1;
        }
        throw new InputException(
                ReadOptions.TIME_COLUMN,
                "the time zone changes to " + Wording.quote(name)
                        + "; use a column of epoch times, or of times with offsets");
    }

    private static boolean isSummerOf(String summer, String winter) {
        return (winter.equals("utc") && SUMMERS_OF_GMT.contains(summer))
                || summer.equals(winter.replaceAll("^([cew]e)t$", "$1st").replaceAll("^mez$", "mesz"))
                || summer.equals(winter.replaceAll("^(.{1,2})st$", "$1dt"))
                || summer.equals(winter.replace("standard", "daylight"))
                || summer.equals(winter.replace("standard", "summer"));
    }
}
