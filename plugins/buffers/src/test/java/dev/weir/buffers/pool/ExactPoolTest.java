package dev.weir.buffers.pool;

import static dev.weir.testkit.Closeness.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.api.Method;
import dev.weir.api.Series;
import dev.weir.api.Value;
import dev.weir.engine.Result;
import dev.weir.testkit.Closeness;
import dev.weir.testkit.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds the exact solvers against other models, formulas and each other. A Weibull time of shape 1 is exponential, but is not
 * recognised as such, so it leads to another solver.
 */
class ExactPoolTest {
    /** What the numerical inversion of a wait's distribution is held to. */
    private static final double INVERTED = 1e-6;

    private static Result exact(String setting) {
        return Studies.solve(Studies.study(Pool.ID, setting).method(Method.EXACT));
    }

    private static void assertSame(Result actual, Result expected, double percentileTolerance) {
        assertSame(actual, expected, percentileTolerance, "");
    }

    private static void assertSame(Result actual, Result expected, double percentileTolerance, String skippedIds) {
        int compared = 0;
        for (String id : expected.measures().keySet()) {
            if (expected.measures().get(id) instanceof Value.Scalar truth
                    && actual.measures().containsKey(id)
                    && !id.matches(skippedIds)) {
                boolean percentile = id.matches(".*P\\d+|serviceLevel");
                assertClose(id, actual.number(id), truth.value(), percentile ? percentileTolerance : Closeness.EXACT);
                compared++;
            }
        }
        assertThat(compared).isGreaterThan(6);
        Series some = actual.series("occupancy");
        Series others = expected.series("occupancy");
        for (int n = 0; n < Math.min(some.size(), others.size()); n++) {
            assertClose("the occupancy at " + n, some.y(n), others.y(n));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "arrivals=8 servers=10 waitingRoom=15 | mmck | arrivalRate=8 servers=10 capacity=25",
                "arrivals=8 servers=10 waitingRoom=0 | mmck | arrivalRate=8 servers=10 capacity=10",
                "arrivals=9.999 servers=10 waitingRoom=inf | mmck | arrivalRate=9.999 servers=10 capacity=inf",
                "arrivals=1500 servers=1000 waitingRoom=3000 | mmck | arrivalRate=1500 servers=1000 capacity=4000",
                "arrivals=2 servers=100 waitingRoom=20 | mmck | arrivalRate=2 servers=100 capacity=120",
                "arrivals=0.9 waitingRoom=5000 | mg1k | arrivalRate=0.9 service=exp(mean=1) capacity=5001",
                "arrivals=0.9 service=1 waitingRoom=19 | mg1k | arrivalRate=0.9 service=1 capacity=20",
                "arrivals=0.7 service=lognormal waitingRoom=inf | mg1k | arrivalRate=0.7 service=lognormal capacity=inf",
                "arrivals=mmpp service=0.5 highShare=0.3 scheme=pbs(capacity=40,threshold=30) | bursty-buffer | threshold=30",
                "arrivals=mmpp service=exp(mean=0.5) highShare=0.3 scheme=pbs(capacity=40,threshold=30) | bursty-buffer"
                        + " | service=exp(mean=0.5) threshold=30"
            })
    void equalsTheModelsOfItsSpecialCases(String setting, String model, String itsSetting) {
        assertSame(exact(setting), Studies.solve(model, itsSetting), INVERTED);
    }

    @ParameterizedTest
    @CsvSource({
        "arrivals=12 servers=10 waitingRoom=5, 0.5",
        "arrivals=1100 servers=1000 waitingRoom=1000, 3",
        "arrivals=500 servers=1000 waitingRoom=300, 1e6",
        "arrivals=30 servers=2 waitingRoom=inf, 100",
        "arrivals=3 servers=2 waitingRoom=4, 1e-9",
        "arrivals=9 servers=5 highShare=0.4 scheme=wred(capacity=30), 4"
    })
    void theIntegralsForAnyPatienceEqualTheChain(String setting, String mean) {
        String common = setting + " waitTarget=0.2 patience=";
        assertSame(
                exact(common + "weibull(shape=1,mean=" + mean + ")"),
                exact(common + "exp(mean=" + mean + ")"),
                Closeness.EXACT);
    }

    /** The chain's own flows give the abandonments: each waiting item leaves at one over its mean patience. */
    @Test
    void abandonmentsBalanceTheNumberWaiting() {
        Result result = exact("arrivals=on-off(rate=30,on=5,off=10) servers=12 waitingRoom=200 patience=exp(mean=7)");
        double waiting = result.number("meanInSystem") - result.number("throughput");
        assertClose("abandoned", result.number("abandoned"), waiting / 7 / 10);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "arrivals=0.9 waitingRoom=12",
                "arrivals=0.6 waitingRoom=inf",
                "arrivals=1.1 highShare=0.3 scheme=pbs(capacity=15,threshold=9)",
                "arrivals=mmpp highShare=0.3 scheme=pbs(capacity=40,threshold=30)",
                "arrivals=on-off(rate=9,on=5,off=5) waitingRoom=150",
                "arrivals=on-off(rate=1.2,on=3,off=6) waitingRoom=inf"
            })
    void theWaitsForAnyServiceTimeEqualThoseForAnExponentialOne(String setting) {
        // The long queue needs a target to match, or hardly anyone would meet it.
        String common = setting + " waitTarget=" + (setting.contains("waitingRoom=150") ? 130 : 2) + " service=";
        assertSame(exact(common + "weibull(shape=1,mean=1)"), exact(common + "exp(mean=1)"), INVERTED);
    }

    @Test
    void burstsOfOneRateArePoissonArrivals() {
        String common = "service=1 waitingRoom=9 waitTarget=3 arrivals=";
        assertSame(exact(common + "mmpp(rate1=0.9,rate2=0.9)"), exact(common + "0.9"), Closeness.EXACT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"scheme=priority", "scheme=push-out", "scheme=priority patience=exp(mean=3)"})
    void anItemThatIsHardlyEverOvertakenWaitsAsInOrder(String setting) {
        String common = "arrivals=mmpp(rate1=5,rate2=1) servers=3 waitingRoom=8 waitTarget=1 ";
        Result followed = exact(common + setting + " highShare=1e-13");
        Result inOrder = exact(common + setting.replaceFirst("scheme=\\S+", ""));
        for (String id : "loss meanWait meanSojourn serviceLevel waitProbability waitP95 waitP999 sojournP50 sojournP99"
                .split(" ", -1)) {
            assertClose(id, followed.number(id), inOrder.number(id));
        }
    }

    /** The order of service leaves the mean wait that of M/M/2. Only the finite room makes later arrivals matter. */
    @Test
    void anUnboundedQueueWithPriorityEqualsOneThatHardlyEverFills() {
        String common = "arrivals=1 servers=2 highShare=0.4 scheme=priority waitTarget=1 waitingRoom=";
        Result unbounded = exact(common + "inf");
        assertSame(exact(common + "38"), unbounded, Closeness.EXACT, "loss.*|rejected|dropped.*");
        assertClose("the mean wait", unbounded.number("meanWait"), 1.0 / 3);
    }

    @Test
    void mostItemsStayNoTimeIfMostServicesTakeNone() {
        Result result = exact("arrivals=0.1 service=empirical(0:5,1:1,3:1)");
        assertThat(result.number("sojournP50")).isZero();
        assertThat(result.number("sojournP95")).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "arrivals=3 patience=1 onExpiry=serve waitingRoom=2000",
                "scheme=wred(realtimeStart=0,realtimeEnd=0)"
            })
    void thereIsNoWaitWhereNobodyStartsInTime(String setting) {
        Result result = exact(setting + " waitTarget=1");
        assertClose("the loss", result.number("loss"), 1);
        assertThat(result.number("serviceLevel")).isZero();
        assertThat(result.measures().get("meanWait")).isInstanceOf(Value.Undefined.class);
    }

    @Test
    void pushOutLosesAsManyAsTailDrop() {
        String common = "arrivals=2 servers=4 waitingRoom=30 highShare=0.5 scheme=";
        Result pushOut = exact(common + "push-out");
        assertClose(
                "the loss", pushOut.number("loss"), exact(common + "tail-drop").number("loss"));
        assertThat(pushOut.number("lossHigh")).isLessThan(1e-6 * pushOut.number("lossLow"));
    }

    /** In M/M/1 the sojourn is exponential, and the wait is too for those who wait. */
    @Test
    void lateItemsThatAreServedFollowTheFormulas() {
        Result result = exact("arrivals=0.5 waitingRoom=inf patience=400 onExpiry=serve waitTarget=3");
        assertClose("abandoned", result.number("abandoned"), 0.5 * Math.exp(-200));
        assertClose("serviceLevel", result.number("serviceLevel"), 1 - 0.5 * Math.exp(-1.5));
        assertClose("sojournP99", result.number("sojournP99"), 2 * Math.log(100));
    }

    /** Barrer's formula for M/M/1 with a constant patience, whose loss here is far below rounding. */
    @Test
    void aTinyShareOfAbandonmentsKeepsItsDigits() {
        double late = Math.exp(-0.5 * 600);
        Result result = exact("arrivals=0.5 waitingRoom=inf patience=600");
        assertClose("abandoned", result.number("abandoned"), 0.5 * 0.5 * late / (1 - 0.25 * late));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gamma(mean=1,cv=100)",
                "gamma(mean=1,cv=0.001)",
                "lognormal(mean=1,cv=0.001)",
                "lognormal(mean=1,cv=100)",
                "weibull(mean=1,shape=0.1)",
                "weibull(mean=1,shape=100)",
                "pareto(mean=1,shape=1.001)",
                "uniform(min=0.999999,max=1)",
                "hyperexp(mean=1,cv=100)",
                "empirical(0:1,0.2:3,5:1)",
                "1e-30",
                "1e30"
            })
    void whatIsNotLostIsServedWhateverThePatience(String patience) {
        Result result = exact("arrivals=1200 servers=1000 waitingRoom=1000 patience=" + patience);
        assertClose("the loss", result.number("loss"), 1 - result.number("throughput") / 1200);
    }
}
