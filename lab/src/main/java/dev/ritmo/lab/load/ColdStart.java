package dev.ritmo.lab.load;

import dev.ritmo.app.topology.Monitor;
import dev.ritmo.ingest.replay.BackgroundFeed;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/**
 * The first load of a new JVM, played from the moment that its monitor runs. Times count from the start of the JVM, so
 * they include that of the broker.
 *
 * @param runningSeconds until the monitor had joined its group
 * @param fullSpeedSeconds until the last window that was {@linkplain Trial#LIMIT_MILLIS late} had been read. It is
 *     {@code runningSeconds} if none was late, and infinite if one was missing, or late in the last quarter of the run
 * @param worstMillis the longest latency of a window that came
 * @param processorSeconds what the whole process had used by the end, which other work on the machine affects least
 */
public record ColdStart(
        int channels, double runningSeconds, double fullSpeedSeconds, double worstMillis, double processorSeconds) {

    /** Plays at least so many channels until their first windows are full, and then for the duration. */
    public static ColdStart run(Bench bench, int channels, Duration duration) throws InterruptedException, IOException {
        Instant jvmStart =
                Instant.ofEpochMilli(ManagementFactory.getRuntimeMXBean().getStartTime());
        Load load = Load.of(bench, channels);
        try (Rig rig = new Rig(bench);
                Monitor monitor = rig.startMonitor();
                KafkaConsumer<byte[], byte[]> reader = rig.reader()) {
            Instant running = Instant.now();
            Instant from = load.windowsFullAt(running);
            Instant to = from.plus(duration);
            List<Reading> readings = new ArrayList<>();
            try (BackgroundFeed feed = load.play(rig, running)) {
                Reading.collect(reader, to.plus(Trial.LAST_CALL), readings);
                feed.check();
            }
            monitor.check();
            readings.removeIf(reading -> !reading.due().isBefore(to));
            boolean whole = Reading.between(readings, from, to, load.windowsIn(duration))
                            .missing()
                    == 0;
            return new ColdStart(
                    load.channels(),
                    seconds(jvmStart, running),
                    seconds(jvmStart, running)
                            + (whole
                                    ? secondsBehind(readings, running, to.minus(duration.dividedBy(4)))
                                    : Double.POSITIVE_INFINITY),
                    readings.stream().mapToDouble(Reading::millis).max().orElse(Double.NaN),
                    (double) Usage.of(rig).processNanos() / 1e9);
        }
    }

    /** The time from the start until the last late window was read, or infinity if one was due after it should have settled. */
    static double secondsBehind(List<Reading> readings, Instant start, Instant settledBy) {
        return readings.stream()
                .filter(reading -> reading.millis() >= Trial.LIMIT_MILLIS)
                .mapToDouble(late -> late.due().isBefore(settledBy)
                        ? seconds(start, late.due()) + late.millis() / 1000
                        : Double.POSITIVE_INFINITY)
                .max()
                .orElse(0);
    }

    private static double seconds(Instant from, Instant to) {
        return (double) Duration.between(from, to).toMillis() / 1000;
    }
}
