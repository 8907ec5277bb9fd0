package dev.weir.toolkit.fifo;

import dev.weir.api.RandomTime;
import dev.weir.api.TimePiece;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;

/**
 * Laplace transforms of durations. All start from the transform of the tail P(X &gt; t), since one minus the usual
 * transform would lose its digits near s = 0, where the long waits are decided.
 */
final class TimeTransforms {
    /** The work of a complex exponential or logarithm, in complex products. */
    private static final int COST_OF_A_FUNCTION = 30;

    private final IdentityHashMap<RandomTime, Tail> tails = new IdentityHashMap<>();
    private double cost = 4 * COST_OF_A_FUNCTION;

    /** Gets ready for a duration, so that {@link #cost} includes it. */
    void prepare(RandomTime time) {
        tails.computeIfAbsent(time, Tail::new);
    }

    /** Returns the work of transforming each duration so far once. */
    double cost() {
        return cost;
    }

    /** Returns the integral of exp(-st) P(X &gt; t). */
    Complex ofTail(RandomTime time, Complex s) {
        return tails.computeIfAbsent(time, Tail::new).at(s);
    }

    /** Returns E[exp(-sX)]. */
    Complex of(RandomTime time, Complex s) {
        return Complex.ONE.subtract(ofTail(time, s).multiply(s));
    }

    /** Returns the logarithm of E[exp(-sX)], from which high powers keep their digits. */
    Complex logOf(RandomTime time, Complex s) {
        return Complexes.log1p(ofTail(time, s).multiply(s).negate());
    }

    /** Returns the transform of a sum of independent durations. */
    Complex ofAll(List<RandomTime> times, Complex s) {
        Complex product = Complex.ONE;
        for (RandomTime time : times) {
            product = product.multiply(of(time, s));
        }
        return product;
    }

    /** One duration, which remembers its last value because a wait's transform asks for it several times. */
    private final class Tail {
        private final List<UnaryOperator<Complex>> pieces;
        private Complex lastPoint = Complex.NaN;
        private Complex lastValue = Complex.NaN;

        Tail(RandomTime time) {
            pieces = time.pieces().stream().map(this::transform).toList();
        }

        private UnaryOperator<Complex> transform(TimePiece piece) {
            if (piece instanceof TimePiece.Smooth smooth) {
                TailPanels panels = new TailPanels(smooth.density());
                cost += COST_OF_A_FUNCTION * panels.count();
                return s -> panels.transform(s).multiply(piece.weight());
            }
            cost += 2 * COST_OF_A_FUNCTION;
            return s -> Complexes.expm1(exponent(piece, s)).divide(s).multiply(-piece.weight());
        }

        private static Complex exponent(TimePiece piece, Complex s) {
            return piece instanceof TimePiece.Gamma gamma
                    ? Complexes.log1p(s.multiply(gamma.scale())).multiply(-gamma.shape())
                    : s.multiply(-((TimePiece.Atom) piece).time());
        }

        Complex at(Complex s) {
            if (!s.equals(lastPoint)) {
                lastPoint = s;
                lastValue = Complex.ZERO;
                for (UnaryOperator<Complex> piece : pieces) {
                    lastValue = lastValue.add(piece.apply(s));
                }
            }
            return lastValue;
        }
    }
}
