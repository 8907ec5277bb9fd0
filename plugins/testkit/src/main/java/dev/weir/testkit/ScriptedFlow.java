package dev.weir.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.api.Connection;
import dev.weir.api.WindowController;
import dev.weir.api.WindowRule;

/**
 * One flow without a network: a test says what happens to it, and reads the window that the congestion control sets.
 * Every window is checked to be legal.
 *
 * <pre>{@code
 * ScriptedFlow flow = new ScriptedFlow("reno", 100, 0.04);
 * assertClose("the window", flow.lose().window(), 50);
 * }</pre>
 */
public final class ScriptedFlow implements Connection {
    private final String control;
    private final WindowController controller;
    private double window;
    private double endOfSlowStart;
    private double now;
    private double rtt;
    private double minRtt;
    private long delivered;
    private long rounds;

    /**
     * Starts a flow that is past slow start.
     *
     * @param control as a user would type it, such as {@code cubic(beta=0.8)}
     * @param window in packets
     * @param rtt the round trip in seconds
     */
    public ScriptedFlow(String control, double window, double rtt) {
        this(control, Studies.control(control), window, rtt);
    }

    ScriptedFlow(String control, WindowRule rule, double window, double rtt) {
        this.control = control;
        this.window = window;
        this.rtt = rtt;
        this.minRtt = rtt;
        this.controller = rule.start(this);
    }

    /** Acknowledges a window of packets over each of so many round trips, with no loss or mark. */
    public ScriptedFlow pass(int roundTrips) {
        for (int round = 0; round < roundTrips; round++) {
            roundTrip(0);
        }
        return this;
    }

    /** Acknowledges a window of packets over one round trip, the first so many of them marked. The window holds still. */
    public ScriptedFlow passMarked(int marks) {
        assertThat(marks).as("the marks in a round trip").isPositive();
        roundTrip(marks);
        return this;
    }

    /** Cuts the window as for a loss. */
    public ScriptedFlow lose() {
        return cutTo("afterLoss", controller.afterLoss());
    }

    /** Cuts the window as for a mark. */
    public ScriptedFlow mark() {
        return cutTo("afterMark", controller.afterMark());
    }

    /** Lets the timer run out, so that slow start begins from one packet. */
    public ScriptedFlow timeOut() {
        endOfSlowStart = checked("afterTimeout", controller.afterTimeout());
        window = 1;
        return this;
    }

    /** Changes the round trip, in seconds, as a queue would. */
    public ScriptedFlow delay(double roundTrip) {
        rtt = roundTrip;
        minRtt = Math.min(minRtt, roundTrip);
        return this;
    }

    private void roundTrip(int marks) {
        int packets = (int) window;
        for (int packet = 1; packet <= packets; packet++) {
            now += rtt / packets;
            delivered++;
            rounds += packet == packets ? 1 : 0;
            controller.acknowledged(packet <= marks);
            if (marks == 0) {
                grow();
            }
        }
    }

    private void grow() {
        if (window < endOfSlowStart) {
            double next = checked("growInSlowStart", controller.growInSlowStart(window));
            endOfSlowStart = next < window || next >= endOfSlowStart ? 0 : endOfSlowStart;
            window = next;
        } else {
            window = checked("grow", controller.grow());
        }
    }

    private ScriptedFlow cutTo(String method, double answer) {
        window = checked(method, answer);
        endOfSlowStart = 0;
        return this;
    }

    private double checked(String method, double answer) {
        if (!(answer > 0 && answer <= WindowController.LARGEST_WINDOW)) {
            throw new AssertionError(control + ": " + method + "() returns " + answer + " at a window of " + window
                    + " after " + rounds + " round trips; a window must be above 0 and at most "
                    + (long) WindowController.LARGEST_WINDOW);
        }
        return Math.max(1, answer);
    }

    @Override
    public double now() {
        return now;
    }

    @Override
    public double window() {
        return window;
    }

    @Override
    public long delivered() {
        return delivered;
    }

    @Override
    public long rounds() {
        return rounds;
    }

    @Override
    public double latestRtt() {
        return rtt;
    }

    @Override
    public double smoothedRtt() {
        return rtt;
    }

    @Override
    public double minRtt() {
        return minRtt;
    }
}
