package dev.weir.engine.internal.input;

import dev.weir.api.Dimension;
import dev.weir.api.InputException;
import dev.weir.api.Parameter;
import dev.weir.api.StatefulScheme;
import java.util.List;
import java.util.Optional;

/**
 * The sizes of one scheme: its capacity, or the separate buffers that make it up, and its thresholds. Those that the
 * user left out of a plain rule keep the proportions of their defaults. A scheme with a memory keeps its thresholds.
 */
final class SchemeSizes {
    private final Level scheme;
    private final List<Parameter<?>> sizes;
    private final List<Parameter<?>> buffers;

    SchemeSizes(Level scheme) {
        this.scheme = scheme;
        List<Parameter<?>> all =
                scheme.parameters().stream().filter(scheme::isSchemeSize).toList();
        List<Parameter<?>> capacity =
                all.stream().filter(size -> size.name().equals(Level.CAPACITY)).toList();
        buffers = capacity.isEmpty()
                ? all.stream().filter(size -> size.cappedBy().isEmpty()).toList()
                : capacity;
        sizes = scheme.choice().plugin() instanceof StatefulScheme ? buffers : all;
    }

    /** Returns the one parameter that is the whole capacity, if there is such. */
    Optional<Parameter<?>> capacity() {
        return buffers.size() == 1 ? Optional.of(buffers.get(0)) : Optional.empty();
    }

    /** Says whether the user's own values leave the capacity no freedom. */
    boolean isFixed() {
        return buffers.stream().allMatch(scheme::isGiven);
    }

    /** Says whether the capacity counts bytes or items. */
    Dimension dimension() {
        return buffers.isEmpty()
                ? Dimension.NONE
                : scheme.quantity(buffers.get(0)).dimension();
    }

    /** Fills in what was left out, so that the capacity comes to this total. */
    void fill(double total, Dimension dimension, String blamed) {
        List<Parameter<?>> open =
                buffers.stream().filter(buffer -> !scheme.isGiven(buffer)).toList();
        double left = total
                - buffers.stream()
                        .filter(scheme::isGiven)
                        .mapToDouble(buffer -> scheme.quantity(buffer).value())
                        .sum();
        double shares = open.stream().mapToDouble(this::usual).sum();
        for (int i = 0; i < open.size(); i++) {
            Parameter<?> buffer = open.get(i);
            double size = i == open.size() - 1 ? left : Math.rint(left * usual(buffer) / shares);
            if (size < buffer.range().min()) {
                throw new InputException(
                        blamed,
                        "is too small for " + scheme.choice().info().id() + ": it leaves nothing for "
                                + scheme.path(buffer));
            }
            scheme.derive(buffer, Quantity.text(size, dimension));
            left -= size;
            shares -= usual(buffer);
        }
        scaleThresholds();
    }

    /** If any size is in bytes, makes sure that all are: those left out follow, and a bare one is refused. */
    void agreeOnBytes() {
        Parameter<?> inBytes = sizes.stream()
                .filter(size -> scheme.quantity(size).dimension() == Dimension.DATA)
                .findFirst()
                .orElse(null);
        if (inBytes == null) {
            return;
        }
        for (Parameter<?> size : sizes) {
            Quantity quantity = scheme.quantity(size);
            boolean counted = !quantity.hasUnit() && quantity.value() != 0 && Double.isFinite(quantity.value());
            if (counted && (scheme.isGiven(size) || (buffers.contains(size) && !buffers.contains(inBytes)))) {
                throw new InputException(
                        scheme.path(size),
                        "counts items, but " + scheme.path(inBytes)
                                + " is in bytes; give every size in bytes, as in 30kB, or none");
            }
            if (counted && buffers.contains(size)) {
                scheme.derive(
                        size,
                        Quantity.text(
                                Math.rint(usual(size) * scheme.quantity(inBytes).value() / usual(inBytes)),
                                Dimension.DATA));
            }
        }
        scaleThresholds();
    }

    /** Fills in the thresholds that were left out, in proportion to the buffers. */
    void scaleThresholds() {
        for (Parameter<?> size : sizes) {
            if (!buffers.contains(size)
                    && !scheme.isGiven(size)
                    && size.defaultValue().isPresent()) {
                List<Parameter<?>> base = size.cappedBy()
                        .map(scheme::parameter)
                        .filter(sizes::contains)
                        .<List<Parameter<?>>>map(List::of)
                        .orElse(buffers);
                double scale = base.stream()
                                .mapToDouble(other -> scheme.quantity(other).value())
                                .sum()
                        / base.stream().mapToDouble(this::usual).sum();
                if (Double.isFinite(scale) && scale > 0) {
                    scheme.derive(
                            size,
                            Quantity.text(
                                    Math.max(Math.ceil(size.range().min()), Math.rint(usual(size) * scale)),
                                    dimension()));
                }
            }
        }
    }

    private double usual(Parameter<?> size) {
        return size.defaultValue()
                .map(text -> Values.quantity(size, scheme.path(size), text).value())
                .orElseGet(() -> usual(scheme.parameter(size.defaultsTo().orElseThrow())));
    }
}
