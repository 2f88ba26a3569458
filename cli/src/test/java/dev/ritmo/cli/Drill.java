package dev.ritmo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.app.config.Config;
import dev.ritmo.app.topology.Cluster;
import dev.ritmo.ingest.replay.BackgroundFeed;
import dev.ritmo.ingest.replay.FrameProducer;
import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.ingest.replay.Schedule;
import dev.ritmo.ingest.simulation.SimulatedBed;
import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.EventJson;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.feeds.Format;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Micros;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A ward that is played into a real broker while monitors, each a process, come and go. */
final class Drill implements AutoCloseable {
    static final int PARTITIONS = 4;

    private static final AtomicInteger COUNT = new AtomicInteger();

    private final String name = "drill" + COUNT.incrementAndGet();
    private final Path folder;
    private final Map<String, String> kafka;
    private final List<Child> monitors = new ArrayList<>();
    private final Committed committed;
    private final CountDownLatch sent = new CountDownLatch(1);
    private Supplier<List<? extends FrameSource>> ward;
    private Instant end;
    private BackgroundFeed feed;

    Drill(String broker, Path folder) throws InterruptedException {
        this.folder = folder;
        this.kafka = Map.of("bootstrap.servers", broker);
        Config config = Config.parse("topics: {prefix: %s, partitions: %d}".formatted(name, PARTITIONS), Map.of());
        new Cluster(config, kafka).ensureFramesTopic();
        committed = new Committed(kafka, name, PARTITIONS, () -> monitors.forEach(Child::checkAlive));
    }

    /** Three beds with a seizure, a lead off among spikes, and ventricular tachycardia, all between 100 and 170 s. */
    static Supplier<List<? extends FrameSource>> eventfulWard(Instant start) {
        return () -> SimulatedBed.ward(3, 1, start, Duration.ofMillis(250));
    }

    String name() {
        return name;
    }

    Committed committed() {
        return committed;
    }

    /**
     * Starts a monitor with the state directory of that name, further Kafka settings, and profiles. It does not wait.
     */
    Child monitor(String stateDirectory, String kafkaSettings, String profiles) throws IOException {
        Path config = configFile(stateDirectory, kafkaSettings, profiles);
        return watch(Child.ritmo(folder, "run", "--config", config, "--http-port", 0));
    }

    /** Starts the release as {@link #monitor} starts this code. */
    Child releasedMonitor(String stateDirectory, String kafkaSettings, String profiles) throws IOException {
        Path config = configFile(stateDirectory, kafkaSettings, profiles);
        return watch(Release.ritmo(folder, "run", "--config", config, "--http-port", 0));
    }

    private Path configFile(String stateDirectory, String kafkaSettings, String profiles) throws IOException {
        return Files.writeString(Files.createTempFile(folder, name, ".yaml"), """
                kafka: {bootstrap.servers: "%s", application.id: %s, state.dir: "%s", %s}
                topics: {prefix: %2$s, partitions: %d}
                profiles: %s
                """.formatted(
                        kafka.get("bootstrap.servers"),
                        name,
                        folder.resolve(stateDirectory),
                        kafkaSettings,
                        PARTITIONS,
                        profiles));
    }

    private Child watch(Child monitor) {
        monitors.add(monitor);
        return monitor;
    }

    Child monitor(String stateDirectory) throws IOException {
        return monitor(stateDirectory, "", "{}");
    }

    /** Stops a monitor with SIGTERM, which it must obey cleanly. */
    void stop(Child monitor) throws InterruptedException {
        monitor.checkAlive();
        monitors.remove(monitor);
        try (monitor) {
            assertThat(monitor.stop()).as(monitor::log).isZero();
        }
    }

    void kill(Child monitor) {
        monitor.checkAlive();
        monitors.remove(monitor);
        monitor.close();
    }

    /** Plays a ward in the background. The supplier must give the same frames each time. */
    void play(Supplier<List<? extends FrameSource>> beds, Schedule schedule) {
        ward = beds;
        end = schedule.until();
        feed = new BackgroundFeed(producer(), schedule, beds.get(), sent::countDown);
    }

    /** It outlasts any outage in a drill, so that what is missing afterwards is the monitor's fault. */
    FrameProducer producer() {
        Map<String, Object> settings = new HashMap<>(kafka);
        settings.putAll(Map.of("max.block.ms", 300_000, "delivery.timeout.ms", 300_000));
        return new FrameProducer(settings, name + ".frames", Format.PROTOBUF);
    }

    /** Waits until a window that ends at that time or later has been committed. */
    void awaitWindow(Instant time) {
        committed.await(
                "measures",
                windows -> !windows.isEmpty()
                        && !((MeasuresEvent) decode(Committed.text(windows.get(windows.size() - 1))))
                                .end()
                                .isBefore(time));
    }

    boolean isPlaying() {
        return sent.getCount() > 0;
    }

    /** Waits for the ward to end and fall silent. It returns what each bed would have given with nothing in the way. */
    Map<String, List<String>> finish() throws InterruptedException {
        while (!sent.await(1, TimeUnit.SECONDS)) {
            feed.check();
            monitors.forEach(Child::checkAlive);
        }
        Map<String, List<String>> undisturbed = new TreeMap<>();
        for (FrameSource bed : ward.get()) {
            List<Frame> frames = Stream.generate(bed::next)
                    .takeWhile(frame -> frame.startMicros() < Micros.of(end))
                    .toList();
            undisturbed.put(frames.get(0).bed(), Pipeline.undisturbed(frames));
        }
        committed.awaitSilence(undisturbed.keySet());
        return undisturbed;
    }

    /**
     * Every bed must have given just its undisturbed events, each topic's in order, and one alert for the silence at
     * the end.
     */
    void assertUndisturbed() throws InterruptedException {
        finish().forEach((bed, expected) -> {
            Map<Boolean, List<String>> bySilence = committed.eventsOf(bed).stream()
                    .collect(Collectors.partitioningBy(event -> event.contains("\"signal-lost\"")));
            assertThat(bySilence.get(true))
                    .as(bed)
                    .singleElement()
                    .satisfies(alert ->
                            assertThat(((AlertEvent) decode(alert)).at()).isAfter(end));
            List<String> ordered = expected.stream()
                    .sorted(Comparator.comparingInt(Drill::topicOf))
                    .toList();
            List<String> actual = bySilence.get(false);
            for (int i = 0; i < Math.min(ordered.size(), actual.size()); i++) {
                assertThat(actual.get(i)).as("event %d of %s", i, bed).isEqualTo(ordered.get(i));
            }
            assertThat(actual.size()).as("the events of %s", bed).isPositive().isEqualTo(ordered.size());
        });
    }

    static Event decode(String json) {
        try {
            return EventJson.decode(json.getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        monitors.forEach(Child::close);
        if (feed != null) {
            feed.close();
        }
        committed.close();
    }

    private static int topicOf(String event) {
        String type = event.substring("{\"type\":\"".length(), event.indexOf("\","));
        return Committed.EVENT_TOPICS.indexOf(type.endsWith("s") ? type : type + "s");
    }
}
