package dev.weir.classic;

import dev.weir.api.Request;
import dev.weir.api.Series;
import dev.weir.api.Solution;
import dev.weir.toolkit.LevelRecursion;
import dev.weir.toolkit.Measures;
import dev.weir.toolkit.fifo.WaitDistribution;
import java.util.Arrays;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/**
 * Finds how often a pool of c servers with room for K items is full, and how long those who get in wait.
 *
 * <p>With a erlangs offered, the time spent with n present obeys the textbook balance {@code time(n) * min(n, c) =
 * time(n - 1) * a}. It is solved outwards from the likeliest n, so that no power or factorial can overflow. An arrival
 * that finds c + k present waits for k + 1 departures, which come as a Poisson stream while all servers are busy.
 *
 * <p>With no limit on K, the time falls geometrically from c on and the wait of those who must wait is exponential
 * (Erlang C), so both are summed in closed form.
 */
final class MmckSolver {
    /** An unbounded queue's occupancy is listed until only this share of the time with all servers busy is left out. */
    private static final double LEFT_OVER = 1e-12;

    private static final double NEGLIGIBLE_TERM = 1e-25;

    private final MmckParameters pool;
    private final int servers;

    MmckSolver(MmckParameters pool) {
        this.pool = pool;
        servers = pool.servers();
    }

    Solution solve(Request request) {
        return pool.isUnbounded() ? unbounded(request) : finite(request);
    }

    /** Returns the time with each number present up to the last, with a common factor. */
    private double[] timeAtLevel(int last) {
        double[] time = new double[last + 1];
        double traffic = pool.traffic();
        int likeliest = traffic < servers ? (int) traffic : last;
        time[likeliest] = LevelRecursion.UNIT;
        for (int n = likeliest; n < last && time[n] >= Double.MIN_NORMAL; n++) {
            time[n + 1] = time[n] * traffic / Math.min(n + 1, servers);
        }
        for (int n = likeliest; n > 0 && time[n] >= Double.MIN_NORMAL; n--) {
            time[n - 1] = time[n] * Math.min(n, servers) / traffic;
        }
        return time;
    }

    private Solution finite(Request request) {
        int full = pool.capacity();
        double[] time = timeAtLevel(full);
        double admitted = Arrays.stream(time, 0, full).sum();
        // At k: the share of admitted arrivals that must see more than k departures before they start.
        double[] needMore = new double[full - servers + 1];
        for (int k = full - servers - 1; k >= 0; k--) {
            needMore[k] = needMore[k + 1] + time[servers + k] / admitted;
        }
        Solution solution = new Solution();
        double total = Measures.setOccupancy(solution, time);
        solution.set(Measures.LOSS, time[full]);
        setMeans(
                solution,
                admitted / total,
                pool.departureGap() * Arrays.stream(needMore).sum());
        WaitDistribution.of(Math.min(1, needMore[0]), wait -> tail(needMore, wait), pool.departureGap())
                .report(request, solution);
        return solution;
    }

    /** The departures within a wait are a Poisson count, whose terms are summed outwards from the largest. */
    private double tail(double[] needMore, double wait) {
        double mean = wait / pool.departureGap();
        int start = (int) Math.min(mean, needMore.length - 1);
        double peak = PoissonDistribution.of(mean).probability(start);
        double sum = 0;
        double term = peak;
        for (int k = start; k < needMore.length && term > NEGLIGIBLE_TERM; k++) {
            sum += term * needMore[k];
            term *= mean / (k + 1);
        }
        term = peak;
        for (int k = start; k > 0 && term > NEGLIGIBLE_TERM; k--) {
            term *= k / mean;
            sum += term * needMore[k - 1];
        }
        return sum;
    }

    private Solution unbounded(Request request) {
        double slack = Math.fma(-pool.arrivalRate(), pool.serviceMean(), servers) / servers;
        double places = request.wants(Measures.OCCUPANCY) ? Math.log(LEFT_OVER) / Math.log(pool.load()) : 0;
        double[] time = timeAtLevel(servers + (int) Math.min(places, ClassicDescription.MOST_PLACES));
        double allBusy = time[servers] / slack;
        double total = Arrays.stream(time, 0, servers).sum() + allBusy;
        double probability = allBusy / total;
        double meanIfWaiting = pool.departureGap() / slack;
        Arrays.setAll(time, n -> time[n] / total);
        Solution solution = new Solution()
                .set(Measures.LOSS, 0)
                .set(Measures.OCCUPANCY, Series.fromZero(time))
                .set(Measures.MEAN_IN_SYSTEM, pool.traffic() + probability * pool.load() / slack);
        if (places > ClassicDescription.MOST_PLACES) {
            solution.warn("The occupancy is listed up to " + (time.length - 1)
                    + " present. The other measures allow for longer queues.");
        }
        setMeans(solution, 1, probability * meanIfWaiting);
        WaitDistribution.of(probability, wait -> probability * Math.exp(-wait / meanIfWaiting), meanIfWaiting)
                .report(request, solution);
        return solution;
    }

    private void setMeans(Solution solution, double admittedShare, double meanWait) {
        solution.set(Measures.THROUGHPUT, pool.arrivalRate() * admittedShare)
                .set(Measures.UTILISATION, Math.min(1, pool.load() * admittedShare))
                .set(Measures.MEAN_WAIT, meanWait)
                .set(Measures.MEAN_SOJOURN, meanWait + pool.serviceMean());
    }
}
