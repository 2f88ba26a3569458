package dev.ritmo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.ingest.replay.FrameProducer;
import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.ingest.replay.Schedule;
import dev.ritmo.ingest.simulation.LoadBed;
import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Monitors that die, join, stay away or come back changed, and beds that misbehave. */
class MonitorFaultsIT {
    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    /** The broker's least, which shortens the wait for a dead monitor to be missed. */
    private static final String IMPATIENT = "session.timeout.ms: 6000, heartbeat.interval.ms: 1000";

    /** Beds of eight channels, for the drills whose times are reported. */
    private static final int LOAD_BEDS = Integer.getInteger("faults.beds", 25);

    private static EmbeddedBroker broker;

    @TempDir
    Path folder;

    private Drill drill;

    @BeforeAll
    static void start() throws Exception {
        broker = EmbeddedBroker.start(0, Map.of());
    }

    @AfterAll
    static void stop() throws IOException {
        broker.close();
    }

    @BeforeEach
    void open() throws InterruptedException {
        drill = new Drill(broker.address(), folder);
    }

    @AfterEach
    void close() {
        drill.close();
    }

    /**
     * Each monitor dies at a random moment after it has committed something. Every other one has the last one's
     * directory.
     */
    private void killAtRandom(long seed, int kills, int cycles, double speed) throws Exception {
        Random random = new Random(seed);
        Child monitor = drill.monitor("state0", IMPATIENT, "{}");
        monitor.awaitLog("Monitoring");
        drill.play(
                Drill.eventfulWard(START),
                new Schedule(START.plusSeconds(100), speed, START.plusSeconds(360L * cycles - 60)));
        drill.committed().await("alerts", alerts -> !alerts.isEmpty());
        for (int kill = 1; kill <= kills; kill++) {
            Thread.sleep(random.nextInt(1500));
            assertThat(drill.isPlaying())
                    .as("frames are still coming at kill %d", kill)
                    .isTrue();
            drill.kill(monitor);
            drill.committed().awaitEnd();
            int before = drill.committed().await("measures", any -> true).size();
            monitor = drill.monitor("state" + kill / 2, IMPATIENT, "{}");
            drill.committed().await("measures", windows -> windows.size() > before);
        }
        drill.assertUndisturbed();
    }

    @Test
    void twoKillsInMidEpisodeChangeNothing() throws Exception {
        killAtRandom(1, 2, 1, 4);
    }

    @Test
    @Tag("faults")
    void manyKillsAtRandomMomentsChangeNothing() throws Exception {
        killAtRandom(Long.getLong("faults.seed", 2), 10, 8, 10);
    }

    @Test
    @Tag("faults")
    void aSecondInstanceJoinsAndTakesOverFromItsStandbys() throws Exception {
        String standby = "num.standby.replicas: 1";
        Child first = drill.monitor("first", standby, "{}");
        first.awaitLog("Monitoring");
        Instant start = playLoad(240);
        drill.awaitWindow(start.plusSeconds(30));
        Child second = drill.monitor("second", standby, "{}");
        URI metrics = URI.create("http://" + second.awaitLog("health on (\\S+)") + "/metrics");
        drill.awaitWindow(start.plusSeconds(150));
        assertThat(Pipeline.get(metrics).body()).contains("ritmo_measure{");

        drill.kill(first);
        report(
                "With standbys, " + LOAD_BEDS + " beds had an event from after the kill",
                Instant.now(),
                Duration.ofDays(1));
        drill.assertUndisturbed();
    }

    @Test
    @Tag("faults")
    void afterTenMinutesAwayItCatchesUpAndBlamesNoBed() throws Exception {
        Child monitor = drill.monitor("state");
        monitor.awaitLog("Monitoring");
        Instant start = playLoad(780);
        drill.awaitWindow(start.plusSeconds(20));
        drill.kill(monitor);
        Thread.sleep(Duration.ofMinutes(10).toMillis());

        drill.monitor("state");
        report("After ten minutes away, " + LOAD_BEDS + " beds were live", Instant.now(), Duration.ofSeconds(2));
        drill.assertUndisturbed();
    }

    /** The first ward takes seconds to simulate, by which every frame would trail the wall clock. */
    private Instant playLoad(int seconds) {
        LoadBed.ward(1, START);
        Instant start = Instant.now();
        drill.play(() -> LoadBed.ward(LOAD_BEDS, start), new Schedule(start, 1, start.plusSeconds(seconds)));
        return start;
    }

    /**
     * Prints how long it takes until every bed has had a window that ends after that time, read with at most that
     * delay.
     */
    private void report(String what, Instant since, Duration delay) {
        Set<String> live = new HashSet<>();
        AtomicInteger seen = new AtomicInteger();
        drill.committed().await("measures", windows -> {
            for (ConsumerRecord<String, byte[]> record :
                    windows.subList(seen.getAndSet(windows.size()), windows.size())) {
                Instant end = ((MeasuresEvent) Drill.decode(Committed.text(record))).end();
                if (end.isAfter(since) && end.plus(delay).isAfter(Instant.now())) {
                    live.add(record.key());
                }
            }
            return live.size() == LOAD_BEDS;
        });
        System.out.printf(
                "%s in %.1f s%n", what, Duration.between(since, Instant.now()).toMillis() / 1e3);
    }

    @Test
    void rubbishAWrongYearAndAFloodLeaveTheOtherBedsUnchanged() throws Exception {
        drill.monitor("state").awaitLog("Monitoring");
        drill.play(Drill.eventfulWard(START), new Schedule(START, 30, START.plusSeconds(300)));
        Random random = new Random(3);
        Channel lead = new Channel("II", Kind.ECG, "mV", 250);
        try (FrameProducer frames = drill.producer();
                KafkaProducer<String, byte[]> bytes = new KafkaProducer<>(
                        Map.of("bootstrap.servers", broker.address()),
                        new StringSerializer(),
                        new ByteArraySerializer())) {
            // Eight names reach every partition.
            for (int turn = 0; turn < 4000; turn++) {
                String rogue = "rogue-" + turn % 8;
                byte[] rubbish = new byte[random.nextInt(300)];
                random.nextBytes(rubbish);
                bytes.send(new ProducerRecord<>(drill.name() + ".frames", rogue, rubbish));
                Instant anyYear = START.plus(Duration.ofDays(365L * random.nextInt(-50, 50)));
                frames.send(new Frame(
                        rogue,
                        "",
                        List.of(Chunk.of(
                                lead, Micros.of(anyYear), random.doubles(62).toArray()))));
            }
            // Five hours of signal at once, and then a small frame that would be half a million windows.
            for (int turn = 0; turn < 60; turn++) {
                frames.send(new Frame(
                        "flood",
                        "",
                        List.of(Chunk.of(
                                lead,
                                Micros.of(START.plusSeconds(300L * turn)),
                                random.doubles(75_000).toArray()))));
            }
            frames.send(new Frame(
                    "flood",
                    "",
                    IntStream.range(0, 300)
                            .mapToObj(i -> Chunk.of(
                                    Channel.intervals("rr" + i),
                                    Micros.of(START),
                                    DoubleStream.generate(() -> 59).limit(60).toArray()))
                            .toList()));
        }

        drill.assertUndisturbed();
        drill.committed()
                .await(
                        "dead-letters",
                        letters -> letters.stream()
                                .map(letter -> new String(
                                        letter.headers()
                                                .lastHeader("ritmo.cause")
                                                .value(),
                                        UTF_8))
                                .collect(Collectors.toSet())
                                .containsAll(List.of("malformed", "stray", "over-limit")));
    }

    @Test
    @Tag("faults")
    void aRestartWithOtherSettingsKeepsWhatStillAppliesAndLeavesNoAlertOpen() throws Exception {
        Child before = drill.monitor("state", IMPATIENT, "{}");
        before.awaitLog("Monitoring");
        List<? extends FrameSource> ward = Drill.eventfulWard(START).get();
        try (FrameProducer producer = drill.producer()) {
            ward.forEach(bed -> Stream.generate(bed::next).limit(4 * 141).forEach(producer::send));
        }
        drill.committed()
                .await(
                        "alerts",
                        alerts -> alerts.stream()
                                .map(Committed::text)
                                .collect(Collectors.joining())
                                .matches("(?=.*\"seizure\")(?=.*\"ventricular\")(?=.*\"signal-poor\").*"));
        drill.kill(before);
        drill.monitor("state", IMPATIENT, """
                {ecg: {window: 8s, hop: 1s, measures: [lzc], beats: false, rules: {signal-poor: {enabled: false}}}, \
                eeg: {measures: [dfa], rules: {seizure: {clearAfter: 10s}}}}""");
        drill.play(() -> ward, new Schedule(START, Double.POSITIVE_INFINITY, START.plusSeconds(300)));
        drill.committed().awaitSilence(List.of("bed-1", "bed-2", "bed-3"));

        Map<String, List<AlertEvent>> episodes = drill.committed().await("alerts", any -> true).stream()
                .map(record -> (AlertEvent) Drill.decode(Committed.text(record)))
                .filter(alert -> !alert.rule().equals("signal-lost"))
                .collect(Collectors.groupingBy(AlertEvent::episode));
        assertThat(episodes.values())
                .allSatisfy(episode -> assertThat(episode)
                        .extracting(AlertEvent::state)
                        .containsExactly(AlertEvent.State.RAISED, AlertEvent.State.CLEARED));
        assertThat(episodes.values())
                .extracting(episode -> episode.get(1).rule() + " "
                        + episode.get(1).evidence().reason().key())
                .containsOnlyOnce("seizure recovered", "ventricular recovered", "signal-poor rule-changed");
    }

    @Test
    @Tag("faults")
    void aStreamThreadThatCannotGoOnEndsTheProcessWithItsCause() throws Exception {
        Child first = drill.monitor("state", IMPATIENT, "{}");
        first.awaitLog("Monitoring");
        drill.kill(first);
        try (KafkaProducer<String, byte[]> producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", broker.address()), new StringSerializer(), new ByteArraySerializer())) {
            producer.send(new ProducerRecord<>(drill.name() + "-beds-changelog", 0, "bed-1\0head", new byte[] {9}));
        }

        Child second = drill.monitor("state");

        assertThat(second.awaitExit()).isEqualTo(1);
        assertThat(second.log()).contains("ritmo: the monitor stopped", "has format version 9");
    }
}
