package dev.weir.assignment;

import dev.weir.api.Method;
import dev.weir.api.Preset;
import dev.weir.api.Study;
import java.util.List;

/** Studies in the manner of the paper's figures, and of its case for fairness. */
final class Presets {
    private static final String CONSTANT = "35";
    private static final String UNIFORM = "uniform(min=1,max=35)";

    private Presets() {}

    static List<Preset> all() {
        return List.of(
                Preset.builder("four-links", "Four links, twenty senders", study().build())
                        .description("Packets of 35 cells, the longest Ethernet frame, at a load of 0.6 a link.")
                        .build(),
                figure(3, "One link, packets of 35 cells", oneLink(CONSTANT))
                        .description("With one link nothing is decomposed, and the decay is the true one.")
                        .build(),
                figure(4, "One link, packets of 1 to 35 cells", oneLink(UNIFORM))
                        .description("Shorter packets make the losses fall faster with the buffer.")
                        .build(),
                figure(
                                5,
                                "Four links and four classes, the basic approximation",
                                study().set("classes", 4).set("variant", "basic"))
                        .description(
                                "It holds only for small buffers, because in a long queue classes stay on their link.")
                        .build(),
                figure(6, "Four links, packets of 35 cells", study().set("packetSize", CONSTANT))
                        .description("The hybrid approximation bends to a slower decay, as the simulation does.")
                        .build(),
                figure(
                                7,
                                "Four links, packets of 1 to 35 cells",
                                study().set("packetSize", UNIFORM).set("load", 0.8))
                        .description("Varied sizes at a high load are where the hybrid approximation is weakest.")
                        .build(),
                Preset.builder(
                                "smallest-buffer",
                                "Smallest buffer for parallel links",
                                study().minimise("capacity")
                                        .require("packetLoss<=1e-6")
                                        .build())
                        .description(
                                "The least buffer a link for which the approximation loses one packet in a million.")
                        .question("How large a buffer?")
                        .build(),
                Preset.builder("fairness", "Four policies against a heavy sender", policies())
                        .description("One of twenty classes sends ever more of the same load. The shortest queue"
                                + " spreads its losses over everyone; the paper's policy keeps more of them with it.")
                        .build());
    }

    private static Study.Builder study() {
        return Study.of(DynamicAssignment.ID);
    }

    private static Study.Builder oneLink(String sizes) {
        return study().set("links", 1).set("classes", 1).set("load", 0.5).set("packetSize", sizes);
    }

    private static Preset.Builder figure(int number, String title, Study.Builder setting) {
        Study both = setting.scenario(
                        "Approximation", study().method(Method.APPROXIMATION).build())
                .scenario("Simulation", study().method(Method.SIMULATION).build())
                .sweep("capacity", "1", "25..150:25")
                .measures("cellLoss", "packetLoss")
                .precision(0.1)
                .build();
        return Preset.builder("figure-" + number, title, both)
                .source("Ozawa and Asaka, in the manner of Figure " + number);
    }

    private static Study policies() {
        Study.Builder study = study().method(Method.SIMULATION)
                .set("load", 0.95)
                .sweep("heavyFactor", "2", "5", "10", "20", "40")
                .measures("otherPacketLoss", "heavyPacketLoss", "fairness")
                .precision(0.1);
        for (String policy : AssignmentPolicy.ids()) {
            study.scenario(policy, study().set("policy", policy).build());
        }
        return study.build();
    }
}
