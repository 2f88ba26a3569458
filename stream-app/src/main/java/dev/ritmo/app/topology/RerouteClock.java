package dev.ritmo.app.topology;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * For each partition, the time up to which it has received everything that was rerouted to it.
 *
 * <p>That takes two steps. The monitor commits its way to where every partition of the input ended at some time, so all
 * that was there has been passed on. Then it commits its way to where the rerouted partition ended after that.
 */
final class RerouteClock {
    /** The monitor's committed offset in a partition, and the partition's end. */
    record Position(long committed, long end) {}

    private final Map<Integer, PartitionEnds> inputMarks = new HashMap<>();
    private final Map<Integer, PartitionEnds> reroutedMarks = new HashMap<>();
    private final Map<Integer, Long> untilMillis = new ConcurrentHashMap<>();

    long untilMillis(int partition) {
        return untilMillis.getOrDefault(partition, 0L);
    }

    /** Takes one probe of every partition of both topics. For one thread only. */
    void observe(long nowMillis, List<Position> input, List<Position> rerouted) {
        long passedOnMillis = nowMillis;
        for (int partition = 0; partition < input.size(); partition++) {
            passedOnMillis = Math.min(passedOnMillis, reached(inputMarks, partition, input.get(partition), nowMillis));
        }
        for (int partition = 0; partition < rerouted.size(); partition++) {
            untilMillis.put(partition, reached(reroutedMarks, partition, rerouted.get(partition), passedOnMillis));
        }
    }

    private static long reached(Map<Integer, PartitionEnds> all, int partition, Position position, long millis) {
        PartitionEnds marks = all.computeIfAbsent(partition, unused -> new PartitionEnds());
        marks.add(position.end(), millis);
        marks.reach(position.committed());
        return marks.reachedMillis();
    }
}
