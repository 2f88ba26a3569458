package dev.ritmo.cli;

import dev.ritmo.app.topology.Cluster;
import dev.ritmo.ingest.replay.FrameProducer;
import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.ingest.replay.Schedule;
import dev.ritmo.protocol.feeds.Format;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of commands that feed a cluster, and the feeding itself. */
final class FeedOptions {

    static final Duration USUAL_FRAME_LENGTH = Duration.ofMillis(250);

    @Mixin
    private ClusterOptions clusterOptions = new ClusterOptions();

    @Option(
            names = "--speed",
            paramLabel = "X",
            converter = Converters.Speed.class,
            description = "Times real time, or max. Default: 1.")
    private double speed = 1;

    @Option(
            names = "--start",
            paramLabel = "TIME",
            description = "The first sample's time, such as 2026-01-31T08:00:00Z. Default: now.")
    private Instant start = Instant.now().truncatedTo(ChronoUnit.SECONDS);

    @Option(names = "--duration", paramLabel = "TIME", description = "Stop after this much signal, such as 60s.")
    private @Nullable Duration duration;

    @Option(
            names = "--frame-length",
            paramLabel = "TIME",
            converter = Converters.FrameLength.class,
            description = "Signal in each frame. Default: 250ms.")
    private Duration frameLength = USUAL_FRAME_LENGTH;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            converter = Converters.Formats.class,
            description =
                    "protobuf, json, hl7, hl7-mindray, hl7-capsule, hl7-vital, fhir or fhir-r5. Default: protobuf.")
    private Format encoding = Format.PROTOBUF;

    Instant start() {
        return start;
    }

    Duration frameLength() {
        return frameLength;
    }

    Format encoding() {
        return encoding;
    }

    Cluster cluster() {
        return clusterOptions.cluster();
    }

    /** Sends the frames, waits until Kafka has them all, and says so. */
    void feed(Cluster cluster, List<? extends FrameSource> sources, Consumer<String> notes)
            throws InterruptedException {
        cluster.ensureFramesTopic();
        String topic = cluster.config().topics().frames();
        notes.accept("Sending to " + topic);
        try (FrameProducer producer = new FrameProducer(cluster.client("producer."), topic, encoding)) {
            long frames = new Schedule(start, speed, duration == null ? Instant.MAX : start.plus(duration))
                    .play(sources, producer::send);
            producer.flush();
            notes.accept("Sent " + frames + " frames");
        }
    }
}
