package dev.weir.api;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Ties a parameter that counts only those who wait to the size of the whole buffer, which counts those in service too.
 * The user gives either, the engine works out the other, and it refuses the two if they disagree.
 *
 * <p>If the whole is a scheme, the sizes that the user left out of it are filled in so that its capacity fits.
 */
public final class WaitingRoom {
    private final String whole;
    private final @Nullable String servers;
    private final int bytesInService;
    private final @Nullable String drainRate;

    private WaitingRoom(String whole, @Nullable String servers, int bytesInService, @Nullable String drainRate) {
        this.whole = whole;
        this.servers = servers;
        this.bytesInService = bytesInService;
        this.drainRate = drainRate;
    }

    /** Returns the room in front of one server, within a capacity (a whole number) or a scheme. */
    public static WaitingRoom within(Parameter<?> whole) {
        return new WaitingRoom(whole.name(), null, 0, null);
    }

    /** Returns this room in front of so many servers. */
    public WaitingRoom servedBy(Parameter<Integer> count) {
        return new WaitingRoom(whole, count.name(), bytesInService, drainRate);
    }

    /**
     * Returns this room, which may also be given in bytes ({@code 200kB}) or as the time that it takes to drain
     * ({@code 40ms}). Either reaches the model as bytes, with the {@linkplain Arguments#dimension dimension} of data.
     *
     * @param dataRate the server's speed in bytes a second
     * @param itemBytes the space that is added for the item in service
     */
    public WaitingRoom drainedAt(Parameter<Double> dataRate, int itemBytes) {
        Checks.that(itemBytes > 0, "the item in service needs some space");
        return new WaitingRoom(whole, servers, itemBytes, dataRate.name());
    }

    /** Returns the name of the capacity or the scheme. */
    public String whole() {
        return whole;
    }

    /** Returns the name of the number of servers; empty if there is always one. */
    public Optional<String> servers() {
        return Optional.ofNullable(servers);
    }

    /** Returns the name of the server's speed, if the room may be given in bytes or as a time. */
    public Optional<String> drainRate() {
        return Optional.ofNullable(drainRate);
    }

    /** Returns the space that is added for each item in service when the room counts bytes. */
    public int bytesInService() {
        return bytesInService;
    }
}
