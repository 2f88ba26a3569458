package dev.ritmo.lab.load;

import dev.ritmo.app.engine.Profile;
import dev.ritmo.app.topology.Monitor;
import dev.ritmo.ingest.replay.BackgroundFeed;
import dev.ritmo.ingest.replay.Schedule;
import dev.ritmo.ingest.simulation.LoadBed;
import dev.ritmo.protocol.events.EventJson;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/**
 * One load, played in real time into a new monitor, and how it went.
 *
 * @param latencies from the moment that a waveform window's last frame was due to be sent, to reading its committed
 *     event
 * @param lagGrowthMillis how much longer that took in the last quarter of the run than in the first, by the medians
 * @param monitorNanosASample the processor time of the monitor's own threads
 * @param coresBusy with the broker, the generator and garbage collection
 * @param heapBytes what the beds added to the live heap
 * @param inputBytesASecond with Kafka's framing
 * @param changelogRatio bytes sent to the changelogs for each byte of input
 */
public record Trial(
        int channels,
        Latencies latencies,
        double lagGrowthMillis,
        double monitorNanosASample,
        double coresBusy,
        long heapBytes,
        double inputBytesASecond,
        double changelogRatio) {
    /** A load holds only if 99% of its windows are read within this. */
    public static final int LIMIT_MILLIS = 500;

    /** A window that has not been read this long after the run's end is missing. */
    private static final Duration LAST_CALL = Duration.ofSeconds(3);

    private record Reading(Instant due, double millis) {}

    /** Says whether the monitor kept up. */
    public boolean holds() {
        return latencies.missing() == 0 && latencies.quantile(0.99) < LIMIT_MILLIS;
    }

    /** Plays at least so many channels until their first windows are full, then for the warm-up, and then measures. */
    public static Trial run(Bench bench, int channels, Duration warmUp, Duration duration)
            throws InterruptedException, IOException {
        int count = (channels + LoadBed.CHANNELS.size() - 1) / LoadBed.CHANNELS.size();
        List<Profile> profiles = IntStream.range(0, count)
                .boxed()
                .flatMap(bed -> LoadBed.CHANNELS.stream()
                        .map(channel -> bench.config()
                                .engine()
                                .profiles()
                                .of(LoadBed.nameOf(bed), channel.name(), channel.kind())))
                .toList();
        long longestMicros =
                profiles.stream().mapToLong(Profile::windowMicros).max().orElseThrow();
        long expected = profiles.stream()
                .mapToLong(profile -> Micros.of(duration) / profile.hopMicros())
                .sum();
        try (Rig rig = new Rig(bench);
                Monitor monitor = rig.startMonitor();
                KafkaConsumer<byte[], byte[]> reader = rig.reader()) {
            long heapBefore = Usage.liveHeapBytes();
            Instant start = Instant.now();
            Instant from = start.plus(LoadBed.STAGGER)
                    .plus(longestMicros, ChronoUnit.MICROS)
                    .plus(warmUp);
            Instant to = from.plus(duration);
            List<Reading> readings = new ArrayList<>();
            Usage used;
            try (BackgroundFeed feed = new BackgroundFeed(
                    rig.frameProducer(), new Schedule(start, 1, Instant.MAX), LoadBed.ward(count, start), () -> {})) {
                read(reader, from, readings);
                Usage before = Usage.of(rig);
                read(reader, to, readings);
                used = Usage.of(rig).since(before);
                read(reader, to.plus(LAST_CALL), readings);
                feed.check();
            }
            monitor.check();
            Duration quarter = duration.dividedBy(4);
            double seconds = (double) duration.toMillis() / 1000;
            return new Trial(
                    profiles.size(),
                    between(readings, from, to, expected),
                    between(readings, to.minus(quarter), to, 0).quantile(0.5)
                            - between(readings, from, from.plus(quarter), 0).quantile(0.5),
                    (double) used.monitorNanos() / (profiles.size() * LoadBed.RATE_HZ * seconds),
                    (double) used.processNanos() / 1e9 / seconds,
                    Usage.liveHeapBytes() - heapBefore,
                    used.inputBytes() / seconds,
                    used.changelogBytes() / used.inputBytes());
        }
    }

    /**
     * Sample time is the wall clock's here, so a window's end is when its last frame is due. A late generator hides
     * nothing.
     */
    private static void read(KafkaConsumer<byte[], byte[]> reader, Instant until, List<Reading> readings)
            throws IOException {
        while (Instant.now().isBefore(until)) {
            for (ConsumerRecord<byte[], byte[]> record : reader.poll(Duration.ofMillis(20))) {
                if (EventJson.decode(record.value()) instanceof MeasuresEvent window && window.kind() != Kind.RR) {
                    readings.add(new Reading(
                            window.end(),
                            (double) Duration.between(window.end(), Instant.now())
                                            .toNanos()
                                    / 1e6));
                }
            }
        }
    }

    private static Latencies between(List<Reading> readings, Instant from, Instant to, long expected) {
        return new Latencies(
                readings.stream()
                        .filter(reading ->
                                !reading.due().isBefore(from) && reading.due().isBefore(to))
                        .mapToDouble(Reading::millis),
                expected);
    }
}
