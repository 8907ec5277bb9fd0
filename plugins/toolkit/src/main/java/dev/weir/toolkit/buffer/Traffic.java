package dev.weir.toolkit.buffer;

import dev.weir.api.Arrivals;
import dev.weir.api.RandomTime;
import dev.weir.api.TimePiece;
import dev.weir.toolkit.Phases;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Arrivals that follow a pattern, and what each brings with it. It is immutable. An item's flow is its class. Its service
 * time and patience are drawn as it arrives, even if it is lost, so that one seed offers every scheme the same items.
 */
public final class Traffic {
    final List<Arrivals> sources;
    final RandomTime service;
    double highShare;

    @Nullable
    RandomTime patience;

    int bytes;
    double retryChance;
    List<Integer> atStart = List.of();

    private Traffic(List<Arrivals> sources, RandomTime service) {
        this.sources = List.copyOf(sources);
        this.service = service;
    }

    /** Returns arrivals of class 0 that have no bytes and endless patience. */
    public static Traffic of(Arrivals arrivals, RandomTime service) {
        return toPorts(List.of(arrivals), service);
    }

    /** Returns independent arrivals for each port of a switch. Periodic ones all begin their first burst at time 0. */
    public static Traffic toPorts(List<Arrivals> ofEachPort, RandomTime service) {
        return new Traffic(ofEachPort, service);
    }

    /** Returns this traffic with each item in class 1 by this chance. It does not apply to several ports. */
    public Traffic withHighShare(double share) {
        return changed(copy -> copy.highShare = share);
    }

    /** Returns this traffic with a limit to how long each item will wait. */
    public Traffic withPatience(RandomTime time) {
        return changed(copy -> copy.patience = time);
    }

    /** Returns this traffic with items of this size. */
    public Traffic withBytes(int size) {
        return changed(copy -> copy.bytes = size);
    }

    /**
     * Returns this traffic with each service failing by this chance, and then repeated at once. The layout's mean service
     * time is then that of all of an item's attempts.
     */
    public Traffic withRetries(double chance) {
        return changed(copy -> copy.retryChance = chance);
    }

    /**
     * Returns this traffic after a first batch, of so many items for each class, at time 0. A large buffer that starts
     * about as full as it will be needs far less warm-up, and how much is then the model's to ask.
     */
    public Traffic startingWith(List<Integer> itemsOfEachClass) {
        return changed(copy -> copy.atStart = List.copyOf(itemsOfEachClass));
    }

    private Traffic changed(Consumer<Traffic> change) {
        Traffic copy = new Traffic(sources, service);
        copy.highShare = highShare;
        copy.patience = patience;
        copy.bytes = bytes;
        copy.retryChance = retryChance;
        copy.atStart = atStart;
        change.accept(copy);
        return copy;
    }

    /** Returns the mean number of arrivals per unit of time. */
    public double meanRate() {
        return sources.stream()
                .filter(source -> !isPoisson(source) || source.rate(0) > 0)
                .mapToDouble(Phases::meanRate)
                .sum();
    }

    /** Returns how many servers the arrivals would keep busy if none were lost. */
    double busyServers() {
        return meanRate() * service.mean() / (1 - retryChance);
    }

    /** Draws the class of an arrival from a single source. */
    int drawClass(RandomGenerator random) {
        return highShare > 0 ? Sources.reaches(random.nextDouble(), 1 - highShare) : 0;
    }

    /** Returns the longest period among periodic sources, or 0. */
    double period() {
        return sources.stream()
                .filter(source -> source.shape() == Arrivals.Shape.PERIODIC)
                .mapToDouble(source -> source.cycle().every())
                .max()
                .orElse(0);
    }

    static boolean isPoisson(Arrivals arrivals) {
        return arrivals.shape() == Arrivals.Shape.MODULATED && arrivals.phases() == 1;
    }

    static boolean isRandom(@Nullable RandomTime time) {
        return time != null
                && !time.pieces().stream()
                        .allMatch(piece -> piece instanceof TimePiece.Atom atom && atom.time() == time.mean());
    }
}
