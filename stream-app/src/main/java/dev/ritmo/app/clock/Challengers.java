package dev.ritmo.app.clock;

import dev.ritmo.protocol.frames.Chunk;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Chunks that do not fit a channel's track but agree with each other. Enough of them start a new track. */
final class Challengers {

    private static final int ENOUGH = 3;

    private final List<Arrival> held = new ArrayList<>();
    private final long graceMicros;

    Challengers(long graceMicros) {
        this.graceMicros = graceMicros;
    }

    List<Arrival> held() {
        return held;
    }

    boolean agreeWith(Arrival arrival) {
        if (held.isEmpty()) {
            return true;
        }
        Chunk chunk = arrival.chunk();
        return chunk.channel().equals(held.get(0).chunk().channel())
                && chunk.startMicros() <= endMicros() + graceMicros + arrival.spanMicros()
                && chunk.endMicros() >= held.get(0).startMicros() - graceMicros - arrival.spanMicros();
    }

    void add(Arrival arrival) {
        held.add(arrival);
        held.sort(Comparator.comparingLong(Arrival::startMicros));
    }

    /** Says whether there are enough to overrule a track. */
    boolean areSeveral() {
        return held.size() >= ENOUGH;
    }

    /** Says whether they have waited out the grace period, in which an earlier chunk could still have come. */
    boolean spanGrace() {
        return !held.isEmpty() && endMicros() - held.get(0).startMicros() > graceMicros;
    }

    /** Removes them all, and returns them in order of time. */
    List<Arrival> take() {
        List<Arrival> taken = List.copyOf(held);
        held.clear();
        return taken;
    }

    private long endMicros() {
        return held.get(held.size() - 1).chunk().endMicros();
    }
}
