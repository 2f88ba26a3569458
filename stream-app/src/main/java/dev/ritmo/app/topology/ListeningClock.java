package dev.ritmo.app.topology;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * For each partition of the input, how long the monitor has been keeping up with it. Silence is timed by this clock, so
 * that a monitor that lags, restarts or cannot reach Kafka does not blame the beds.
 *
 * <p>Each probe notes where the partition ends. The clock gains one probe's interval when the committed offset reaches an
 * end noted earlier. So it stands still during a backlog, runs at the wall's speed under a steady lag, and never runs
 * faster.
 */
final class ListeningClock {

    static final Duration INTERVAL = Duration.ofMillis(500);

    /** An hour of probes. Forgetting older ones only makes the clock wait longer. */
    private static final int MOST_ENDS = 7200;

    private final Map<Integer, Long> listenedMillis = new ConcurrentHashMap<>();
    private final Map<Integer, Deque<Long>> ends = new HashMap<>();

    long listenedMillis(int partition) {
        return listenedMillis.getOrDefault(partition, 0L);
    }

    /** Takes one probe of a partition, {@code elapsedMillis} after the last. For one thread only. */
    void observe(int partition, long committed, long end, long elapsedMillis) {
        Deque<Long> unreached = ends.computeIfAbsent(partition, unused -> new ArrayDeque<>());
        if (unreached.removeIf(earlier -> earlier <= committed)) {
            listenedMillis.merge(partition, Math.min(elapsedMillis, 2 * INTERVAL.toMillis()), Long::sum);
        }
        if (unreached.size() == MOST_ENDS) {
            unreached.removeFirst();
        }
        unreached.addLast(end);
    }
}
