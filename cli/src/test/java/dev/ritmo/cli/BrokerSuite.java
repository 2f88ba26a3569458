package dev.ritmo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.ritmo.app.config.Config;
import dev.ritmo.app.topology.Cluster;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.ingest.simulation.SimulatedBed;
import dev.ritmo.protocol.feeds.Format;
import dev.ritmo.protocol.frames.Encoding;
import dev.ritmo.protocol.frames.Frame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What must hold against any real broker. */
abstract class BrokerSuite {

    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    @TempDir
    Path folder;

    abstract String broker();

    @ParameterizedTest
    @CsvSource({
        "mitdb/101.hea, 250ms, protobuf",
        "mitdb/101.hea, 7s, hl7-capsule",
        "michigan/seizure.csv, 100ms, json",
        "michigan/seizure.csv, 3s, fhir-r5"
    })
    void aReplayGivesTheSameEventsAsAnalyze(String recording, String frameLength, String encoding) throws Exception {
        String shared = System.getenv().getOrDefault("RITMO_SHARED", "");
        assumeTrue(!shared.isEmpty(), "RITMO_SHARED does not name the folder of recordings");
        Path file = Path.of(shared, "data", recording);
        List<String> analysed = Invocation.of("analyze", file, "--rate", 100, "--start", START, "--json")
                .lines();
        assertThat(analysed).anyMatch(event -> event.startsWith("{\"type\":\"change\""));

        try (Pipeline pipeline = new Pipeline(broker(), folder, "{}")) {
            Invocation replay = Invocation.of(
                    "replay",
                    file,
                    "--rate",
                    100,
                    "--start",
                    START,
                    "--config",
                    pipeline.configFile(),
                    "--speed",
                    "max",
                    "--frame-length",
                    frameLength,
                    "--encoding",
                    encoding);
            assertThat(replay.status()).as(replay.err()).isZero();
            assertThat(new TreeSet<>(analysed)).hasSameSizeAs(analysed);
            assertThat(pipeline.eventsUntilSilence(Recording.nameOf(file)).stream()
                            .sorted())
                    .containsExactlyElementsOf(new TreeSet<>(analysed));
        }
    }

    @Test
    void aRestartInMidEpisodeLosesRepeatsAndChangesNothing() throws Exception {
        SimulatedBed bed =
                SimulatedBed.ward(1, 1, START, Duration.ofMillis(250)).get(0);
        List<Frame> frames = Stream.generate(bed::next).limit(4 * 200).toList();
        List<String> undisturbed = Pipeline.undisturbed(frames);
        List<byte[]> records = frames.stream().map(Encoding.PROTOBUF::encode).toList();

        try (Pipeline pipeline = new Pipeline(broker(), folder, "{}")) {
            pipeline.send(bed.name(), records.subList(0, 4 * 123));
            pipeline.await("alerts", alerts -> !alerts.isEmpty());
            pipeline.stop();
            pipeline.send(bed.name(), records.subList(4 * 123, records.size()));
            pipeline.start();
            assertThat(pipeline.eventsUntilSilence(bed.name()))
                    .anyMatch(event -> event.contains("\"state\":\"cleared\""))
                    .containsExactlyInAnyOrderElementsOf(undisturbed);
        }
    }

    /** Under a backlog, one partition is read far ahead of another. */
    @Test
    void recordsOfEveryFormatWithAnyKeyOnAnyPartitionGiveTheSameEvents() throws Exception {
        List<Frame> frames = Stream.generate(
                        SimulatedBed.ward(1, 1, START, Duration.ofMillis(250)).get(0)::next)
                .limit(4 * 160)
                .toList();
        Map<Boolean, List<byte[]>> byTurn = IntStream.range(0, frames.size())
                .boxed()
                .collect(Collectors.partitioningBy(
                        i -> i / 150 % 2 == 0,
                        Collectors.mapping(
                                i -> Format.values()[i % Format.values().length].encode(frames.get(i)),
                                Collectors.toList())));

        try (Pipeline pipeline = new Pipeline(broker(), folder, "{}")) {
            pipeline.stop();
            pipeline.send(0, null, byTurn.get(false));
            pipeline.send(1, "a patient", byTurn.get(true));
            pipeline.start();

            assertThat(pipeline.eventsUntilSilence("bed-1"))
                    .containsExactlyInAnyOrderElementsOf(Pipeline.undisturbed(frames));
            assertThat(pipeline.get("/metrics").body()).contains("ritmo_rerouted_total 640.0");
        }
    }

    @Test
    void aSimulatedWardShowsInMetricsAndRubbishInDeadLetters() throws Exception {
        try (Pipeline pipeline = new Pipeline(broker(), folder, "{all: {rules: {signal-lost: {enabled: false}}}}")) {
            byte[] rubbish = new byte[1_040_000];
            new Random(1).nextBytes(rubbish);
            pipeline.send("bed-9", List.of(rubbish));
            assertThat(Invocation.of(
                                    "simulate",
                                    "--beds",
                                    2,
                                    "--duration",
                                    "126s",
                                    "--speed",
                                    "max",
                                    "--config",
                                    pipeline.configFile())
                            .status())
                    .isZero();

            pipeline.await("alerts", alerts -> alerts.size() == 2);
            assertThat(pipeline.get("/metrics").body())
                    .contains(
                            "ritmo_measure{bed=\"bed-1\",channel=\"C3\",measure=\"sampen\"}",
                            "ritmo_spike_fraction{bed=\"bed-2\",channel=\"C3\"} 0.0",
                            "ritmo_alerts_active{bed=\"bed-1\",priority=\"high\",rule=\"seizure\"} 1.0",
                            "ritmo_measure{bed=\"bed-1\",channel=\"RR\",measure=\"hr\"}",
                            "ritmo_alerts_active{bed=\"bed-2\",priority=\"low\",rule=\"signal-poor\"} 1.0",
                            "kafka_stream_",
                            "jvm_memory_used_bytes");
            assertThat(pipeline.get("/health/live").statusCode()).isEqualTo(200);
            assertThat(pipeline.get("/health/ready").statusCode()).isEqualTo(200);
            assertThat(pipeline.get("/other").statusCode()).isEqualTo(404);

            ConsumerRecord<String, byte[]> letter = pipeline.await("dead-letters", letters -> !letters.isEmpty())
                    .get(0);
            assertThat(letter.value()).isEqualTo(rubbish);
            assertThat(letter.headers().lastHeader("ritmo.cause").value())
                    .asString(UTF_8)
                    .isEqualTo("malformed");
        }
    }

    @Test
    void topicsThatMayNotBeCreatedAreNamed() throws IOException {
        Path config = Files.writeString(folder.resolve("locked.yaml"), "topics: {prefix: locked, create: false}");
        Invocation run = Invocation.of("run", "--config", config, "--bootstrap-servers", broker(), "--http-port", 0);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err())
                .contains(
                        "missing: locked.frames, locked.measures, locked.changes, locked.alerts, locked.dead-letters");
    }

    @Test
    void topicsAreCreatedWithTheRetentionThatIsSet() throws Exception {
        Map<String, String> kafka = Map.of("bootstrap.servers", broker());
        new Cluster(Config.parse("topics: {prefix: brief, retention: 24h}", Map.of()), kafka).ensureFramesTopic();

        try (Admin admin = Admin.create(new HashMap<>(kafka))) {
            ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, "brief.frames");
            assertThat(admin.describeConfigs(List.of(topic))
                            .all()
                            .get()
                            .get(topic)
                            .get("retention.ms")
                            .value())
                    .isEqualTo("86400000");
        }
    }
}
