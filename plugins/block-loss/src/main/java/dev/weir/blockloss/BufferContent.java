package dev.weir.blockloss;

import dev.weir.api.DiscardRule;
import dev.weir.api.Occupancy;
import org.jspecify.annotations.Nullable;

/**
 * What a buffer holds, in as much detail as a chain remembers. Two contents are equal if they are one state of that
 * chain.
 */
sealed interface BufferContent extends Occupancy {
    BufferContent with(int arriving);

    BufferContent withoutNewest(int trafficClass);

    BufferContent withoutOldest(int trafficClass);

    /** Returns the probability that the oldest cell is of this class. */
    double atFront(int trafficClass);

    @Override
    default int classes() {
        return BlockLossParameters.CLASSES;
    }

    /** The number of each class, with every order of them taken as equally likely. */
    record Counts(int realtime, int nonRealtime) implements BufferContent {
        static final Counts EMPTY = new Counts(0, 0);

        @Override
        public int of(int trafficClass) {
            return switch (trafficClass) {
                case DiscardRule.REALTIME -> realtime;
                case DiscardRule.NON_REALTIME -> nonRealtime;
                default -> throw new IndexOutOfBoundsException("there is no class " + trafficClass + " among two");
            };
        }

        @Override
        public int total() {
            return realtime + nonRealtime;
        }

        @Override
        public Counts with(int arriving) {
            return changed(arriving, 1);
        }

        @Override
        public Counts withoutNewest(int trafficClass) {
            return changed(trafficClass, -1);
        }

        @Override
        public Counts withoutOldest(int trafficClass) {
            return changed(trafficClass, -1);
        }

        @Override
        public double atFront(int trafficClass) {
            return (double) of(trafficClass) / total();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Counts that && realtime == that.realtime && nonRealtime == that.nonRealtime;
        }

        /** A record's own hash would give a whole diagonal of a large buffer the same few values. */
        @Override
        public int hashCode() {
            return realtime * 0x9E3779B1 + nonRealtime;
        }

        private Counts changed(int trafficClass, int by) {
            return trafficClass == DiscardRule.REALTIME
                    ? new Counts(realtime + by, nonRealtime)
                    : new Counts(realtime, nonRealtime + by);
        }
    }

    /** The number of cells, with one mix of classes that stands for all the others. */
    record Total(Counts example) implements BufferContent {
        static final Total EMPTY = new Total(Counts.EMPTY);

        @Override
        public int of(int trafficClass) {
            return example.of(trafficClass);
        }

        @Override
        public int total() {
            return example.total();
        }

        @Override
        public Total with(int arriving) {
            return new Total(example.with(arriving));
        }

        @Override
        public Total withoutNewest(int trafficClass) {
            return new Total(example.withoutNewest(trafficClass));
        }

        @Override
        public Total withoutOldest(int trafficClass) {
            return new Total(example.withoutOldest(trafficClass));
        }

        @Override
        public double atFront(int trafficClass) {
            return example.atFront(trafficClass);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Total that && total() == that.total();
        }

        @Override
        public int hashCode() {
            return total();
        }
    }

    /** The class of each cell as one character, oldest first. */
    record Order(String cells, Counts counts) implements BufferContent {
        static final Order EMPTY = new Order("", Counts.EMPTY);

        @Override
        public int of(int trafficClass) {
            return counts.of(trafficClass);
        }

        @Override
        public int total() {
            return cells.length();
        }

        @Override
        public Order with(int arriving) {
            return new Order(cells + letter(arriving), counts.with(arriving));
        }

        @Override
        public Order withoutNewest(int trafficClass) {
            return without(cells.lastIndexOf(letter(trafficClass)), trafficClass);
        }

        @Override
        public Order withoutOldest(int trafficClass) {
            return without(cells.indexOf(letter(trafficClass)), trafficClass);
        }

        @Override
        public double atFront(int trafficClass) {
            return cells.charAt(0) == letter(trafficClass) ? 1 : 0;
        }

        private Order without(int place, int trafficClass) {
            return new Order(
                    cells.substring(0, place) + cells.substring(place + 1), counts.withoutOldest(trafficClass));
        }

        private static char letter(int trafficClass) {
            return trafficClass == DiscardRule.REALTIME ? 'r' : 'n';
        }
    }
}
