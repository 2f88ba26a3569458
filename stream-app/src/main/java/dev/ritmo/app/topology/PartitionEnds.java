package dev.ritmo.app.topology;

import java.util.ArrayDeque;
import java.util.Deque;

/** The ends that one partition has had, each with a time, until the monitor's committed offset reaches them. */
final class PartitionEnds {
    /** An hour of probes. Forgetting older ones only makes a clock wait longer. */
    private static final int MOST = 7200;

    private record Mark(long end, long millis) {}

    private final Deque<Mark> unreached = new ArrayDeque<>();
    private long reachedMillis;

    void add(long end, long millis) {
        if (unreached.size() == MOST) {
            unreached.removeFirst();
        }
        unreached.addLast(new Mark(end, millis));
    }

    /** Drops the marks that an offset has reached, and says whether there were any. */
    boolean reach(long committed) {
        unreached.stream().filter(mark -> mark.end() <= committed).forEach(mark -> reachedMillis = mark.millis());
        return unreached.removeIf(mark -> mark.end() <= committed);
    }

    /** The time of the last mark that was reached, or 0. */
    long reachedMillis() {
        return reachedMillis;
    }
}
