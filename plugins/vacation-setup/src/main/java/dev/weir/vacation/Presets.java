package dev.weir.vacation;

import dev.weir.api.Preset;
import dev.weir.api.Study;
import java.util.List;

/** The paper's switched virtual channel, and the same question asked of a worker that scales to zero. */
final class Presets {
    private static final String KEEP_ALIVE = "How long a keep-alive?";

    private Presets() {}

    static List<Preset> all() {
        return List.of(
                Preset.builder("idle-worker", "A worker that scales to zero", worker().build())
                        .description(
                                "A request every 50 seconds, a keep-alive of a minute and a cold start of 2 seconds: three requests in ten find the worker shut down.")
                        .build(),
                Preset.builder(
                                "virtual-channel",
                                "A switched virtual channel",
                                channel().build())
                        .description(
                                "IP packets over an ATM channel that is released after 100 ms of silence. Times are in"
                                        + " milliseconds. The paper gives no figures, so these are illustrative.")
                        .build(),
                Preset.builder(
                                "inactivity-timer",
                                "A channel's inactivity timer",
                                channel()
                                        .sweep("closeDown.mean", "0..300:10")
                                        .measures("setupRate", "loss", "meanWait", "openShare")
                                        .build())
                        .description(
                                "A longer timer saves signalling, losses and delay, and holds the channel for longer.")
                        .source("Sakai et al., the measures of section 4")
                        .build(),
                Preset.builder(
                                "cold-starts",
                                "Cold starts against keep-alive",
                                worker().sweep("closeDown.mean", "0s..300s:5s")
                                        .measures("setupRate", "waitP99", "openShare")
                                        .build())
                        .description(
                                "One worker gets a request every 50 seconds and takes 2 seconds to start. The p99 wait"
                                        + " drops only once fewer than 1% of requests meet a cold start.")
                        .question(KEEP_ALIVE)
                        .build(),
                Preset.builder(
                                "shortest-keep-alive",
                                "Shortest keep-alive for a p99 wait",
                                worker().minimise("closeDown.mean")
                                        .within("closeDown.mean", "0s..15min")
                                        .require("waitP99<=500ms")
                                        .build())
                        .description("The least keep-alive with which 99% of requests start within half a second.")
                        .question(KEEP_ALIVE)
                        .build());
    }

    private static Study.Builder channel() {
        return Study.of(VacationSetup.ID)
                .set("arrivalRate", 0.03)
                .set("service", "exp(mean=8)")
                .set("capacity", 10)
                .set("closeDown", 100)
                .set("vacation", 20)
                .set("setup", "erlang(mean=50,k=4)");
    }

    private static Study.Builder worker() {
        return Study.of(VacationSetup.ID)
                .set("arrivalRate", "72/h")
                .set("service", "exp(mean=200ms)")
                .set("capacity", "inf")
                .set("closeDown", "1min")
                .set("vacation", 0)
                .set("setup", "gamma(mean=2s,cv=0.3)");
    }
}
