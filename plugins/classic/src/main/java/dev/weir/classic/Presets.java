package dev.weir.classic;

import dev.weir.api.Preset;
import dev.weir.api.Study;
import java.util.List;

/** The questions that people bring to the textbook queues. */
final class Presets {
    private Presets() {}

    static List<Preset> singleServer() {
        return List.of(
                Preset.builder(
                                "md1k",
                                "Fixed-size packets, 20 places",
                                Study.of(Mg1k.ID).build())
                        .description(
                                "M/D/1/20 at a load of 0.9. Make the service exponential, and the loss grows sevenfold.")
                        .build(),
                Preset.builder(
                                "web-service",
                                "A web service with one worker",
                                Study.of(Mg1k.ID)
                                        .set("arrivalRate", "200/s")
                                        .set("service", "lognormal(mean=4ms,cv=1)")
                                        .minimise("waitingRoom")
                                        .require("loss<=1e-3")
                                        .build())
                        .description(
                                "200 requests a second of 4 ms each: the shortest queue that rejects at most one in a thousand.")
                        .build(),
                Preset.builder(
                                "smallest-buffer",
                                "Smallest buffer for one loss in a million",
                                Study.of(Mg1k.ID)
                                        .minimise("capacity")
                                        .require("loss<=1e-6")
                                        .build())
                        .description("One link at a load of 0.9. Change the service time to see what variation costs.")
                        .question("How large a buffer?")
                        .build(),
                Preset.builder(
                                "variation",
                                "Loss against buffer size and variation",
                                Study.of(Mg1k.ID)
                                        .set("arrivalRate", 0.8)
                                        .set("service", "gamma(mean=1,cv=1)")
                                        .sweep("capacity", "2..100:2")
                                        .sweep("service.cv", "0.25", "0.5", "1", "2")
                                        .measures("loss", "meanWait")
                                        .build())
                        .description(
                                "The loss falls geometrically with the buffer, at a rate that the variation of service sets.")
                        .build(),
                Preset.builder(
                                "heavy-tail",
                                "A heavy tail defeats the buffer",
                                Study.of(Mg1k.ID)
                                        .set("arrivalRate", 0.8)
                                        .set("service", "pareto(mean=1,shape=2.5)")
                                        .sweep("capacity", "10..500:10")
                                        .sweep("service.shape", "1.5", "2.5", "4")
                                        .measures("loss")
                                        .build())
                        .description("With Pareto service the loss falls only as a power of the buffer size.")
                        .build(),
                Preset.builder(
                                "admissible-load",
                                "Most load for a loss target",
                                Study.of(Mg1k.ID)
                                        .maximise("arrivalRate")
                                        .require("loss<=1e-6")
                                        .build())
                        .description("The highest arrival rate at which 20 places lose one packet in a million.")
                        .question("How much load can it take?")
                        .build());
    }

    static List<Preset> manyServers() {
        return List.of(
                Preset.builder(
                                "erlang-c",
                                "Erlang C: ten servers, one queue",
                                Study.of(Mmck.ID).build())
                        .description("At 80% utilisation, two arrivals in five have to wait.")
                        .build(),
                Preset.builder(
                                "servers-needed",
                                "Servers needed for a wait target",
                                callCentre()
                                        .minimise("servers")
                                        .require("waitP95<=20s")
                                        .build())
                        .description(
                                "Thirty calls a minute, of three minutes each: the fewest agents who answer 95% within 20 seconds.")
                        .question("How much load can it take?")
                        .build(),
                Preset.builder(
                                "wait-against-servers",
                                "Wait against the number of servers",
                                callCentre()
                                        .sweep("servers", "91..115")
                                        .measures("waitProbability", "meanWait", "waitP95")
                                        .build())
                        .description("The traffic keeps 90 agents busy. The first few beyond those do the most good.")
                        .build(),
                Preset.builder(
                                "thread-pool",
                                "Threads for a web service",
                                Study.of(Mmck.ID)
                                        .set("arrivalRate", "4000/s")
                                        .set("serviceMean", "45ms")
                                        .set("waitingRoom", 100)
                                        .minimise("servers")
                                        .require("loss<=1e-4", "waitP99<=10ms")
                                        .build())
                        .description(
                                "4,000 requests a second of 45 ms each, and a queue of 100: the fewest threads that start 99% within 10 ms and reject at most one in 10,000.")
                        .build(),
                Preset.builder(
                                "erlang-b",
                                "Erlang B: lines for 1% blocking",
                                Study.of(Mmck.ID)
                                        .set("arrivalRate", 100)
                                        .minimise("capacity", "servers")
                                        .within("capacity", "1..1000")
                                        .require("loss<=0.01", "waitProbability<=0")
                                        .build())
                        .description("The fewest lines that carry 100 erlangs when no call can wait.")
                        .build());
    }

    private static Study.Builder callCentre() {
        return Study.of(Mmck.ID)
                .set("arrivalRate", "30/min")
                .set("serviceMean", "3min")
                .set("servers", 100);
    }
}
