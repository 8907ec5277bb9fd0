package dev.weir.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.api.InputException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The waiting itself, against a counter that stands for the cluster. Nothing is connected to. */
class ExecutorWatchTest {
    private static SparkConf at(String master) {
        return new SparkConf(false).setMaster(master);
    }

    @AfterEach
    void forgetThePatience() {
        System.clearProperty(ExecutorWatch.PATIENCE_PROPERTY);
    }

    @Test
    void aClusterThatGivesNoExecutorIsGivenUpWithWhatWasAskedFor() {
        System.setProperty(ExecutorWatch.PATIENCE_PROPERTY, "1");
        ExecutorWatch watch = new ExecutorWatch(at("spark://127.0.0.1:7077").set("spark.executor.cores", "64"));
        assertThatThrownBy(() -> watch.awaitExecutors(() -> 0))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContainingAll("no executor", "spark.executor.cores=64", ExecutorWatch.PATIENCE_PROPERTY);
        assertThat(watch.hasGivenUp(0)).isTrue();
        assertThat(watch.hasGivenUp(1)).isFalse();
    }

    @Test
    void aClusterOfKnownSizeIsAwaitedWhole() {
        AtomicInteger slots = new AtomicInteger();
        new ExecutorWatch(at("local-cluster[3,4,1024]").set("spark.task.cpus", "2"))
                .awaitExecutors(slots::incrementAndGet);
        assertThat(slots).hasValue(6);
    }

    @Test
    void tasksWiderThanAWorkerAndAPatienceThatIsNoNumberAreRefused() {
        assertThatThrownBy(() -> new ExecutorWatch(at("local-cluster[2,1,1024]").set("spark.task.cpus", "2")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("spark.task.cpus");
        System.setProperty(ExecutorWatch.PATIENCE_PROPERTY, "soon");
        assertThatThrownBy(() -> new ExecutorWatch(at("local[2]")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(ExecutorWatch.PATIENCE_PROPERTY);
    }
}
