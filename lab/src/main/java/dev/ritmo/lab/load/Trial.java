package dev.ritmo.lab.load;

import dev.ritmo.app.topology.Monitor;
import dev.ritmo.ingest.replay.BackgroundFeed;
import dev.ritmo.ingest.simulation.LoadBed;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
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
    static final Duration LAST_CALL = Duration.ofSeconds(3);

    /** Says whether the monitor kept up. */
    public boolean holds() {
        return latencies.missing() == 0 && latencies.quantile(0.99) < LIMIT_MILLIS;
    }

    /** Plays at least so many channels until their first windows are full, then for the warm-up, and then measures. */
    public static Trial run(Bench bench, int channels, Duration warmUp, Duration duration)
            throws InterruptedException, IOException {
        Load load = Load.of(bench, channels);
        try (Rig rig = new Rig(bench);
                Monitor monitor = rig.startMonitor();
                KafkaConsumer<byte[], byte[]> reader = rig.reader()) {
            long heapBefore = Usage.liveHeapBytes();
            Instant start = Instant.now();
            Instant from = load.windowsFullAt(start).plus(warmUp);
            Instant to = from.plus(duration);
            List<Reading> readings = new ArrayList<>();
            Usage used;
            try (BackgroundFeed feed = load.play(rig, start)) {
                Reading.collect(reader, from, readings);
                Usage before = Usage.of(rig);
                Reading.collect(reader, to, readings);
                used = Usage.of(rig).since(before);
                Reading.collect(reader, to.plus(LAST_CALL), readings);
                feed.check();
            }
            monitor.check();
            Duration quarter = duration.dividedBy(4);
            double seconds = (double) duration.toMillis() / 1000;
            return new Trial(
                    load.channels(),
                    Reading.between(readings, from, to, load.windowsIn(duration)),
                    Reading.between(readings, to.minus(quarter), to, 0).quantile(0.5)
                            - Reading.between(readings, from, from.plus(quarter), 0)
                                    .quantile(0.5),
                    (double) used.monitorNanos() / (load.channels() * LoadBed.RATE_HZ * seconds),
                    (double) used.processNanos() / 1e9 / seconds,
                    Usage.liveHeapBytes() - heapBefore,
                    used.inputBytes() / seconds,
                    used.changelogBytes() / used.inputBytes());
        }
    }
}
