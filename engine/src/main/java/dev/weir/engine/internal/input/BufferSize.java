package dev.weir.engine.internal.input;

import static java.util.Objects.requireNonNull;

import dev.weir.api.Dimension;
import dev.weir.api.DiscardRule;
import dev.weir.api.InputException;
import dev.weir.api.Numbers;
import dev.weir.api.Parameter;
import dev.weir.api.WaitingRoom;

/** Keeps a {@link WaitingRoom} and the size of its whole buffer in step: fills in the one left out, and refuses a conflict. */
final class BufferSize {
    private final Level level;
    private final Parameter<?> room;
    private final WaitingRoom relation;
    private final Parameter<?> whole;
    private boolean roomDecides;

    BufferSize(Level level, Parameter<?> room) {
        this.level = level;
        this.room = room;
        this.relation = room.waitingRoom().orElseThrow();
        this.whole = level.parameter(relation.whole());
    }

    /** Says whether this parameter is the buffer that the room is a part of. */
    boolean sizes(Parameter<?> parameter) {
        return parameter.name().equals(whole.name());
    }

    /** Where the whole is a number that the user left out, works it out from the room. */
    void fillCapacity() {
        if (whole.type() == Parameter.Type.INTEGER && !level.follows(room) && !level.isGiven(whole)) {
            double total = wanted().value() + inService(Dimension.NONE);
            checkFits(whole, total);
            level.derive(whole, Numbers.exact(total));
            roomDecides = true;
        }
    }

    /** Where the whole is a scheme, fills in the sizes that the user left out of it. */
    void fillScheme(Level scheme) {
        SchemeSizes sizes = new SchemeSizes(scheme);
        roomDecides = !sizes.isFixed();
        if (roomDecides) {
            Quantity wanted = wanted();
            double total = wanted.value() + inService(wanted.dimension());
            if (Double.isInfinite(total)
                    && !sizes.capacity().map(Parameter::mayBeInfinite).orElse(false)) {
                throw new InputException(
                        room,
                        "cannot be inf under " + scheme.choice().info().id()
                                + ", which needs a finite buffer; give a number");
            }
            sizes.capacity().ifPresent(capacity -> checkFits(capacity, total));
            sizes.fill(total, wanted.dimension(), room.name());
        } else {
            sizes.scaleThresholds();
        }
    }

    private void checkFits(Parameter<?> capacity, double total) {
        if (Double.isInfinite(total)
                ? !capacity.mayBeInfinite()
                : !capacity.range().contains(total)) {
            throw new InputException(
                    room,
                    "makes a capacity of " + Numbers.exact(total) + ", counting those in service, but that must be "
                            + capacity.allowed());
        }
    }

    /** Gives the room its value, once the whole has one. */
    void settle(Bound bound) {
        Object value = bound.valueOf(whole.name());
        int capacity = value instanceof DiscardRule rule
                ? Guard.call(bound.makerOf(rule).orElseThrow(), bound, rule::capacity)
                : (Integer) requireNonNull(value);
        Dimension dimension = bound.dimension(whole);
        double left = capacity == Parameter.UNBOUNDED ? Double.POSITIVE_INFINITY : capacity - inService(dimension);
        String name = whole.type() == Parameter.Type.CHOICE ? whole.name() + "." + Level.CAPACITY : whole.name();
        String has = Quantity.text(capacity == Parameter.UNBOUNDED ? left : capacity, dimension);
        if (level.isGiven(room) || roomDecides) {
            Quantity wanted = wanted();
            if (wanted.value() != left || (wanted.dimension() != dimension && Double.isFinite(left))) {
                throw new InputException(
                        room,
                        "is " + level.text(room).strip() + ", which with those in service makes a capacity of "
                                + Quantity.text(wanted.value() + inService(wanted.dimension()), wanted.dimension())
                                + ", but " + name + " is " + has + "; give only one of " + room.name() + " and "
                                + name);
            }
        } else if (left < 0) {
            throw new InputException(
                    name,
                    "is " + has + ", but it counts those in service, so it must be at least "
                            + Quantity.text(inService(dimension), dimension));
        }
        // Beside a plain capacity, the room is echoed only if it was given. Otherwise a user who changed the
        // capacity in a result's parameters and ran them again would be refused.
        boolean echoed = level.isGiven(room) || whole.type() == Parameter.Type.CHOICE;
        Object echo = Double.isInfinite(left) ? "inf" : (Object) (int) left;
        bound.put(room, new Bound.Entry((int) left, echoed ? echo : null, dimension, null));
    }

    /** Returns the room as typed, in items or in whole bytes. */
    private Quantity wanted() {
        Quantity typed = level.quantity(room);
        if (!typed.hasUnit()) {
            return typed;
        }
        double bytes = typed.value()
                * (typed.dimension() == Dimension.TIME
                        ? number(relation.drainRate().orElseThrow())
                        : 1);
        // Only whole bytes can be held. The slack is for a product that rounding left just short of a whole number.
        return new Quantity(Math.floor(bytes * (1 + 1e-14)), Dimension.DATA, 1);
    }

    /** Returns the space that those in service take, in items or in bytes. */
    private double inService(Dimension dimension) {
        return relation.servers().map(this::number).orElse(1.0)
                * (dimension == Dimension.DATA ? relation.bytesInService() : 1);
    }

    private double number(String name) {
        Parameter<?> parameter = level.parameter(name);
        return level.isAbsent(parameter) ? 1 : level.quantity(parameter).value();
    }
}
