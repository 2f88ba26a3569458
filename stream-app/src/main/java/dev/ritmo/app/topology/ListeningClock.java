package dev.ritmo.app.topology;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * For each partition of the input, how long the monitor has been keeping up with it. Silence is timed by this clock, so
 * that a monitor that lags, restarts or cannot reach Kafka does not blame the beds.
 *
 * <p>Each probe notes where the partition ends. The clock gains one probe's interval when the committed offset reaches
 * an end noted earlier. So it stands still during a backlog, runs at the wall's speed under a steady lag, and never
 * runs faster.
 */
final class ListeningClock {

    static final Duration INTERVAL = Duration.ofMillis(500);

    private final Map<Integer, Long> listenedMillis = new ConcurrentHashMap<>();
    private final Map<Integer, PartitionEnds> ends = new HashMap<>();

    long listenedMillis(int partition) {
        return listenedMillis.getOrDefault(partition, 0L);
    }

    /** Takes one probe of a partition, {@code elapsedMillis} after the last. For one thread only. */
    void observe(int partition, long committed, long end, long elapsedMillis) {
        PartitionEnds marks = ends.computeIfAbsent(partition, unused -> new PartitionEnds());
        if (marks.reach(committed)) {
            listenedMillis.merge(partition, Math.min(elapsedMillis, 2 * INTERVAL.toMillis()), Long::sum);
        }
        marks.add(end, 0);
    }
}
