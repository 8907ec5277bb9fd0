package dev.weir.buffers.link;

import dev.weir.api.Preset;
import dev.weir.api.Study;
import java.util.List;

/** The questions that people bring to a link. */
final class Presets {
    private Presets() {}

    static List<Preset> all() {
        return List.of(bufferbloat(), busyLink(), videoFrame(), markingThreshold());
    }

    private static Preset bufferbloat() {
        Study.Builder study = link().set("rate", "20Mbit/s")
                .set("rtt", "20ms")
                .set("waitingRoom", "200ms")
                .set("flows", 4)
                .set("arrivals", "periodic(every=20ms)")
                .set("packetSize", "200B")
                .measures("meanWaitHigh", "throughput", "loss", "waitP99High", "queueOverTime")
                .precision(0.1)
                .scenario("Tail drop", link().set("scheme", "tail-drop").build())
                .scenario("CoDel", link().set("scheme", "codel").build())
                .scenario("FQ-CoDel", link().set("scheme", "fq-codel").build())
                .scenario("PIE", link().set("scheme", "pie").build());
        return Preset.builder("bufferbloat", "Bufferbloat: a voice call beside four uploads", study.build())
                .description(
                        "A 20 Mbit/s uplink with 200 ms of buffer. The call is the high-priority traffic, though none"
                                + " of these policies favours it for that. Compare its wait with what each costs in throughput.")
                .question("Which drop policy?")
                .build();
    }

    private static Preset busyLink() {
        Study study = link().set("rate", "20Mbit/s")
                .set("rtt", "40ms")
                .set("control", "reno")
                .sweep("flows", "1", "2", "4", "8", "16")
                .minimise("waitingRoom")
                .require("utilisation>=0.98")
                .measures("utilisation", "bdpPackets", "squareRootRule")
                .precision(0.005)
                .build();
        return Preset.builder("busy-link", "Smallest buffer that keeps a link 98% busy", study)
                .description(
                        "One Reno flow needs most of a bandwidth-delay product. More flows need less, since they do"
                                + " not all slow down at once.")
                .question("How large a buffer?")
                .build();
    }

    private static Preset videoFrame() {
        Study study = link().set("rate", "100Mbit/s")
                .set("flows", 0)
                .set("packetSize", "1200B")
                .set("arrivals", "periodic(every=1/60s,burst=150,spacing=3.84us)")
                .minimise("waitingRoom")
                .require("loss<=0")
                .measures("loss", "waitP99", "load", "queueOverTime")
                .build();
        return Preset.builder("video-frame", "Smallest buffer that loses none of a video frame", study)
                .description("Sixty times a second, 150 packets of 1,200 bytes come at 2.5 Gbit/s to a 100 Mbit/s port."
                        + " The port is fast enough on average, but must hold nearly a whole frame.")
                .question("How large a buffer?")
                .build();
    }

    private static Preset markingThreshold() {
        Study study = link().set("rate", "10Gbit/s")
                .set("rtt", "100us")
                .set("flows", 2)
                .set("control", "dctcp")
                .set("waitingRoom", 1000)
                .set("scheme", "mark-above")
                .sweep("scheme.threshold", "1", "2", "4", "8", "12", "20", "40", "65")
                .measures("utilisation", "waitP99", "marked")
                .build();
        return Preset.builder("dctcp-threshold", "The marking threshold for DCTCP", study)
                .description("At 10 Gbit/s and 100 µs the path holds 83 packets. A threshold of a seventh of that"
                        + " keeps the link busy, and anything more only adds delay.")
                .build();
    }

    private static Study.Builder link() {
        return Study.of(BottleneckLink.ID);
    }
}
