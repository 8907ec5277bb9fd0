package dev.weir.buffers.pool;

import dev.weir.api.Preset;
import dev.weir.api.Study;
import java.util.List;

/** The ready-made studies of {@link Pool}. */
final class PoolPresets {
    private PoolPresets() {}

    static List<Preset> all() {
        return List.of(queueSize(), webServer(), callCentre(), telemetry());
    }

    private static Study under(String scheme) {
        return Study.of(Pool.ID).set("scheme", scheme).build();
    }

    private static Preset queueSize() {
        Study study = Study.of(Pool.ID)
                .set("arrivals", "500/s")
                .set("service", "exp(mean=5ms)")
                .set("servers", 4)
                .minimise("waitingRoom")
                .require("rejected<=1%")
                .build();
        return Preset.builder("queue-size", "The shortest queue for four workers", study)
                .description("Four workers take 500 requests a second of 5 ms each. This is the shortest queue that"
                        + " rejects at most 1%, and what the others then wait.")
                .question("How large a buffer?")
                .build();
    }

    private static Preset webServer() {
        Study study = Study.of(Pool.ID)
                .set("service", "lognormal(mean=100ms,cv=1)")
                .set("servers", 200)
                .set("waitingRoom", 3000)
                .set("patience", "1s")
                .set("onExpiry", "serve")
                .sweep("arrivals", "1800/s", "1950/s", "2200/s", "2600/s")
                .scenario("first come", under("tail-drop"))
                .scenario("lifo", under("lifo"))
                .scenario("codel", under("codel"))
                .measures("goodput", "meanWait")
                .build();
        return Preset.builder("web-server", "A web server as its load passes 100%", study)
                .description(
                        "200 threads manage 2,000 requests a second, and clients give up after 1 s. Past that load,"
                                + " first come, first served answers only clients that have left; lifo and codel keep working.")
                .question("Which scheme?")
                .build();
    }

    private static Preset callCentre() {
        Study study = Study.of(Pool.ID)
                .set("arrivals", "300/h")
                .set("service", "exp(mean=4min)")
                .set("waitingRoom", "inf")
                .set("patience", "exp(mean=2min)")
                .set("waitTarget", "20s")
                .minimise("servers")
                .require("serviceLevel>=80%")
                .build();
        return Preset.builder("call-centre", "The fewest agents for a call centre", study)
                .description(
                        "300 calls an hour take 4 minutes each, and callers hang up after 2 minutes on average. These"
                                + " are the fewest agents that answer 80% of all calls within 20 s.")
                .build();
    }

    private static Preset telemetry() {
        Study study = Study.of(Pool.ID)
                .set("arrivals", "periodic(every=1min,burst=5000,spacing=1ms)")
                .set("service", "5ms")
                .sweep("waitingRoom", "1000", "2000", "3000")
                .scenario("tail drop", under("tail-drop"))
                .scenario("drop-oldest", under("drop-oldest"))
                .measures("loss", "meanWait")
                .build();
        return Preset.builder("telemetry", "A telemetry exporter that gets a burst each minute", study)
                .description(
                        "5,000 records come in 5 s, and the exporter sends 200 a second. Both schemes lose as many, but"
                                + " drop-oldest loses the stale ones, so what it sends has waited less.")
                .question("Which scheme?")
                .build();
    }
}
