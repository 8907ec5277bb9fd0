package dev.weir.toolkit.fifo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.api.RandomTime;
import dev.weir.api.TimePiece;
import dev.weir.api.TimePiece.Atom;
import dev.weir.api.TimePiece.Gamma;
import java.util.List;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

class DurationsTest {
    private record Mixture(double mean, List<TimePiece> pieces) implements RandomTime {
        @Override
        public double secondMoment() {
            throw new UnsupportedOperationException();
        }

        @Override
        public double sample(RandomGenerator random) {
            throw new UnsupportedOperationException();
        }

        @Override
        public double sampleRemaining(double elapsed, RandomGenerator random) {
            throw new UnsupportedOperationException();
        }
    }

    private static boolean isExponential(double mean, TimePiece... pieces) {
        return Durations.isExponential(new Mixture(mean, List.of(pieces)));
    }

    @Test
    void aMixtureIsExponentialIfAllThatCanBeDrawnIsTheSameExponential() {
        assertThat(isExponential(0.3, new Gamma(0.5, 1, 0.3), new Gamma(0.5, 1, 0.1 + 0.2)))
                .isTrue();
        assertThat(isExponential(2, new Gamma(1, 1, 2), new Atom(0, 5))).isTrue();

        assertThat(isExponential(2, new Gamma(0.5, 1, 1), new Gamma(0.5, 1, 3))).isFalse();
        assertThat(isExponential(2, new Gamma(1, 2, 1))).isFalse();
        assertThat(isExponential(2, new Atom(1, 2))).isFalse();
    }
}
