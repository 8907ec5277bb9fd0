package dev.weir.benchmarks;

import umontreal.ssj.randvar.ExponentialGen;
import umontreal.ssj.rng.LFSR113;
import umontreal.ssj.simevents.Event;
import umontreal.ssj.simevents.Simulator;
import umontreal.ssj.simevents.eventlist.DoublyLinked;
import umontreal.ssj.simevents.eventlist.SplayTree;

/** A queue as fast as SSJ's events allow: its fast generator, the event list that suits, reused events and no statistics. */
final class SsjQueue {
    private final Simulator simulator;
    private final ExponentialGen gaps;
    private final ExponentialGen services = new ExponentialGen(new LFSR113(), 1);
    private final boolean exponential;
    private final int capacity;
    /** The first {@code servers - present} are idle. */
    private final Departure[] servers;

    private int present;
    private long toArrive;
    private long lost;

    private final class Departure extends Event {
        Departure() {
            super(simulator);
        }

        @Override
        public void actions() {
            if (--present >= servers.length) {
                serve();
            } else {
                servers[servers.length - 1 - present] = this;
            }
        }

        void serve() {
            schedule(exponential ? services.nextDouble() : 1);
        }
    }

    private final class Arrival extends Event {
        Arrival() {
            super(simulator);
        }

        @Override
        public void actions() {
            if (present == capacity) {
                lost++;
            } else if (++present <= servers.length) {
                servers[servers.length - present].serve();
            }
            if (--toArrive > 0) {
                schedule(gaps.nextDouble());
            }
        }
    }

    SsjQueue(double load, boolean exponential, int servers, int capacity) {
        simulator = new Simulator(servers == 1 ? new DoublyLinked() : new SplayTree());
        gaps = new ExponentialGen(new LFSR113(), load * servers);
        this.exponential = exponential;
        this.capacity = capacity;
        this.servers = new Departure[servers];
        for (int server = 0; server < servers; server++) {
            this.servers[server] = new Departure();
        }
    }

    long lostAmong(long arrivals) {
        toArrive = arrivals;
        simulator.init();
        new Arrival().schedule(gaps.nextDouble());
        simulator.start();
        return lost;
    }
}
