package dev.ritmo.app.beats;

import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.protocol.frames.Scaling;
import dev.ritmo.signal.beats.Beats;

/**
 * The intervals between beats as an evenly sampled signal, so that the sample clock and the windows serve them too.
 * Each twentieth of a second holds the interval that ends in it, exactly, or 0, or
 * one of the marks that {@link Beats#ofTrain} reads.
 */
public final class BeatTrain {
    static final long SLOT_MICROS = 50_000;

    /** The slots in a second. */
    public static final double RATE_HZ = (double) Micros.SECOND / SLOT_MICROS;

    /** A window is long, and whether beats can be read is a matter of its last so many slots. */
    private static final int JUDGED_SLOTS = 400;

    /** Keeps the slots' edges off the round times on which beats tend to be stamped. */
    private static final long PHASE_MICROS = 137;

    private BeatTrain() {}

    /** A list of intervals as a train, and any other chunk as it is. Of two beats in one slot the second is dropped. */
    public static Chunk evenly(Chunk chunk) {
        if (!chunk.channel().listsIntervals()) {
            return chunk;
        }
        long first = slotOf(chunk.startMicros()) + 1;
        double[] slots = new double[(int) (slotOf(chunk.endMicros()) + 1 - first)];
        double seconds = 0;
        for (double interval : chunk.samples()) {
            seconds += interval;
            int slot = (int) Math.min(
                    slots.length - 1L, slotOf(chunk.startMicros() + Math.round(seconds * Micros.SECOND)) - first);
            if (slot >= 0 && slots[slot] == 0) {
                slots[slot] = interval;
            }
        }
        return new Chunk(
                channel(chunk.channel().name()),
                first * SLOT_MICROS,
                chunk.precisionMicros(),
                chunk.sequence(),
                slots,
                Scaling.NONE);
    }

    /** Returns the channel of a train. */
    public static Channel channel(String name) {
        return new Channel(name, Kind.RR, "s", RATE_HZ);
    }

    /** Returns the beats in a train's slots. */
    public static Beats beats(double[] slots) {
        return Beats.ofTrain(slots, 1 / RATE_HZ);
    }

    /** The share of a train's last twenty seconds in which a beat could have been seen. */
    public static double validFraction(double[] slots) {
        int from = Math.max(0, slots.length - JUDGED_SLOTS);
        int valid = 0;
        for (int i = from; i < slots.length; i++) {
            valid += slots[i] > Beats.LOST ? 1 : 0;
        }
        return (double) valid / (slots.length - from);
    }

    private static long slotOf(long micros) {
        return Math.floorDiv(micros + PHASE_MICROS, SLOT_MICROS);
    }
}
