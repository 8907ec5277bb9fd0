package dev.weir.traces.fit;

import dev.weir.api.Numbers;
import java.util.List;

/** Numbers and lists as they stand in a sentence. */
final class Phrases {
    private static final List<String> PREFIXES = List.of("", "k", "M", "G", "T");
    private static final double SMALLEST_PERCENTAGE = 1e-6;

    private Phrases() {}

    static String share(double share) {
        return share < SMALLEST_PERCENTAGE ? Numbers.rounded(share, 3) : Numbers.rounded(100 * share, 3) + "%";
    }

    static String bitRate(double bytesPerSecond) {
        return bitRate(bytesPerSecond, 4);
    }

    static String bitRate(double bytesPerSecond, int digits) {
        double bits = bytesPerSecond * Byte.SIZE;
        int prefix = 0;
        for (; bits >= 1000 && prefix < PREFIXES.size() - 1; prefix++) {
            bits /= 1000;
        }
        return Numbers.rounded(bits, digits) + " " + PREFIXES.get(prefix) + "bit/s";
    }

    /** Returns "a, b and c". */
    static String list(List<String> items) {
        int last = items.size() - 1;
        return last == 0 ? items.get(0) : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }
}
