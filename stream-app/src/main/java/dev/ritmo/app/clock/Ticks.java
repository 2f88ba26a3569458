package dev.ritmo.app.clock;

import dev.ritmo.protocol.frames.Micros;
import org.jspecify.annotations.Nullable;

/** Times that recur on a track, counted from its start, so that no correction of its clock moves them. */
public final class Ticks {

    private final Track track;
    private final long everyMicros;
    private long offsetMicros;
    private long dueCount;

    /** Begins with the first of {@code firstMicros}, {@code firstMicros + everyMicros} and so on that is not yet due. */
    public Ticks(Track track, long firstMicros, long everyMicros) {
        this.track = track;
        this.everyMicros = everyMicros;
        long passed = (track.channel().micros(track.count() - 1) - firstMicros) / everyMicros;
        offsetMicros = firstMicros + (Math.max(0, passed - 1) - 1) * everyMicros;
        do {
            advance();
        } while (isDue());
    }

    /** Returns the number of the first sample at or after an offset, at a rate. */
    public static long index(long offsetMicros, double rateHz) {
        return (long) Math.ceil((double) offsetMicros * rateHz / Micros.SECOND - 1e-4);
    }

    /** Returns the one of two on a track whose next time comes first. */
    public static Ticks sooner(Ticks one, @Nullable Ticks other) {
        return other != null && other.offsetMicros < one.offsetMicros ? other : one;
    }

    /** Says whether the track has every sample before the next time. */
    public boolean isDue() {
        return track.count() >= dueCount;
    }

    /** Returns how many samples lie before the next time. */
    public long dueCount() {
        return dueCount;
    }

    /** Returns the next time, from the track's start. */
    public long offsetMicros() {
        return offsetMicros;
    }

    /** Returns the next time, by the clock as it is now anchored. */
    public long micros() {
        return track.originMicros() + offsetMicros;
    }

    /** Moves on to the time after. */
    public void advance() {
        offsetMicros += everyMicros;
        dueCount = index(offsetMicros, track.channel().rateHz());
    }
}
