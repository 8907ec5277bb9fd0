package dev.weir.spark;

import dev.weir.api.InputException;
import dev.weir.api.Study;
import dev.weir.engine.Cluster;
import dev.weir.engine.Engine;
import dev.weir.engine.PluginFolders;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Starts a Spark application for one command. System properties that begin with {@code spark.} configure it. */
public final class SparkConnector implements Cluster.Connector {
    private static final String LOOPBACK = "127.0.0.1";

    /** One class from each jar that an executor needs and Spark does not have. */
    private static final List<Class<?>> SHIPPED = List.of(
            Study.class,
            Engine.class,
            SparkConnector.class,
            UniformRandomProvider.class,
            SplitMix64.class,
            ZigguratSampler.class);

    @Override
    public Cluster connect(String master, PluginFolders plugins) {
        SparkConf settings =
                new SparkConf().setAppName("weir").setMaster(master).setIfMissing("spark.ui.enabled", "false");
        Stream<String> own = SHIPPED.stream()
                .flatMap(type -> Stream.of(JavaSparkContext.jarOfClass(type)))
                .map(SparkConnector::decoded);
        Stream<String> users = Stream.of(settings.get("spark.jars", "")).filter(jars -> !jars.isBlank());
        settings.setJars(Stream.concat(own, users).toArray(String[]::new));
        if (master.startsWith("local")) {
            settings.setIfMissing("spark.driver.host", LOOPBACK).setIfMissing("spark.driver.bindAddress", LOOPBACK);
        }
        ExecutorWatch executors = new ExecutorWatch(settings);
        JavaSparkContext spark = start(master, settings);
        try {
            return new SparkCluster(spark, executors, ShippedPlugins.of(plugins));
        } catch (RuntimeException failed) {
            spark.close();
            throw failed;
        }
    }

    private static JavaSparkContext start(String master, SparkConf settings) {
        try {
            return new JavaSparkContext(settings);
        } catch (Exception failed) { // Scala throws checked exceptions without declaring them.
            String reason = String.valueOf(failed.getMessage());
            if (reason.contains("Could not parse Master URL") || reason.contains("Invalid master URL")) {
                throw new InputException(
                        "--spark", "'" + master + "' is not a Spark master such as spark://host:7077 or local[4]");
            }
            throw new IllegalStateException("cannot connect to Spark at " + master + ": " + reason, failed);
        }
    }

    /** Spark returns the path as it stands in a URL, where a space is %20. */
    private static String decoded(String jar) {
        return Path.of(URI.create("file:" + jar)).toUri().toString();
    }
}
