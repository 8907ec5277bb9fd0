package dev.weir.blockloss;

import dev.weir.api.Dimension;
import dev.weir.api.Measure;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The measures that each class has. */
record ClassMeasures(
        String name,
        Measure loss,
        Measure blockLoss,
        Measure binomialBlockLoss,
        Measure meanBlockLosses,
        Measure sojourn,
        Measure blockDistribution,
        Measure binomial) {

    static final List<ClassMeasures> BY_CLASS = List.of(of("realtime", "Realtime"), of("nonRealtime", "Non-realtime"));

    private static ClassMeasures of(String id, String label) {
        String name = label.toLowerCase(Locale.ROOT);
        String axis = "Cells lost from a block";
        Measure distribution = Measure.probability(
                        id + "BlockDistribution",
                        label + " losses in a block",
                        "Share of " + name + " blocks that lose exactly this many cells.")
                .over(axis);
        return new ClassMeasures(
                name,
                Measure.probability(
                        id + "Loss", label + " loss", "Share of " + name + " cells that are dropped or pushed out."),
                Measure.probability(
                        id + "BlockLoss",
                        label + " block loss",
                        "Share of " + name + " blocks that lose more cells than are tolerated."),
                Measure.probability(
                        id + "BinomialBlockLoss",
                        label + " block loss, if independent",
                        "The " + name + " block loss that independent losses at the same rate would give."),
                Measure.of(
                                id + "MeanBlockLosses",
                                label + " mean losses in a block",
                                "cells",
                                "Mean number of cells lost from a " + name + " block.")
                        .on(Measure.Scale.LOG),
                Measure.of(
                        id + "MeanSojourn",
                        label + " mean sojourn",
                        Dimension.TIME,
                        "Mean time from arrival to departure of the " + name + " cells that are delivered."),
                distribution,
                Measure.probability(
                                id + "Binomial",
                                label + " losses, if independent",
                                "The distribution that independent " + name + " losses at the same rate would give.")
                        .over(axis)
                        .drawnWith(distribution));
    }

    /** Returns each measure beside that of the other class. */
    static List<Measure> ofBothClasses() {
        return IntStream.range(0, BY_CLASS.get(0).all().size())
                .boxed()
                .flatMap(index ->
                        BY_CLASS.stream().map(measures -> measures.all().get(index)))
                .toList();
    }

    List<Measure> all() {
        return List.of(loss, blockLoss, binomialBlockLoss, meanBlockLosses, sojourn, blockDistribution, binomial);
    }

    /** Returns those that depend on how losses bunch together. */
    List<Measure> ofBlocks() {
        return List.of(blockLoss, blockDistribution);
    }

    String absence() {
        return "no " + name + " cells arrive at this realtime share";
    }
}
