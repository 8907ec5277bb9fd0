package dev.weir.buffers.sharedmemory;

import dev.weir.api.Preset;
import dev.weir.api.Study;
import java.util.List;

/** The ready-made studies. Their ports run at 10 Gbit/s, which sends 1,500 bytes in 1.2 microseconds. */
final class Presets {
    private Presets() {}

    static List<Preset> all() {
        return List.of(
                Preset.builder(
                                "alpha",
                                "One congested port: what each alpha costs the others",
                                oneHotPortOf(3)
                                        .set("scheme", "dynamic-threshold(capacity=32)")
                                        .sweep("scheme.alpha", "0.125", "0.25", "0.5", "1", "2", "4", "8", "16")
                                        .measures("lossOthers", "lossHot", "meanWaitHot")
                                        .build())
                        .description(
                                "The hot port loses a third whatever alpha is, once it may keep itself busy. A small"
                                        + " alpha cramps every port, and a large one lets the hot port take the others' room.")
                        .question("Which alpha?")
                        .build(),
                Preset.builder(
                                "schemes",
                                "Four ways to share the memory",
                                oneHotPortOf(3)
                                        .scenario("complete sharing", under("tail-drop"))
                                        .scenario("equal shares", under("partition"))
                                        .scenario("dynamic threshold", under("dynamic-threshold(alpha=2)"))
                                        .scenario("longest queue", under("longest-queue"))
                                        .sweep("scheme.capacity", "6..36:6")
                                        .measures("lossOthers", "lossHot")
                                        .build())
                        .description("Under complete sharing, no amount of memory protects the others from a hot port.")
                        .build(),
                Preset.builder(
                                "large-switch",
                                "48 ports and 100,000 cells",
                                oneHotPortOf(48)
                                        .set("scheme", "dynamic-threshold(alpha=1,capacity=100000)")
                                        .build())
                        .description(
                                "The hot port takes half the memory, and pays for it in waiting. This one is simulated.")
                        .build());
    }

    private static Study.Builder oneHotPortOf(int ports) {
        return Study.of(SharedMemory.ID)
                .set("ports", ports)
                .set("service", "exp(mean=1.2us)")
                .set("arrivals", "poisson(rate=500kpps)")
                .set("hotPorts", 1)
                .set("hotArrivals", "poisson(rate=1.25Mpps)");
    }

    private static Study under(String scheme) {
        return Study.of(SharedMemory.ID).set("scheme", scheme).build();
    }
}
