package dev.ritmo.app.engine;

import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.protocol.frames.Scaling;
import java.util.stream.IntStream;

/**
 * The intervals between beats as an evenly sampled signal, so that the sample clock and the windows serve them too. Each
 * twentieth of a second holds the interval that ends in it, exactly, or 0.
 */
final class BeatTrain {
    private static final long SLOT_MICROS = 50_000;

    /** Keeps the slots' edges off the round times on which beats tend to be stamped. */
    private static final long PHASE_MICROS = 137;

    private BeatTrain() {}

    /** A list of intervals as a train, and any other chunk as it is. Of two beats in one slot the second is dropped. */
    static Chunk evenly(Chunk chunk) {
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
        Channel channel = new Channel(chunk.channel().name(), Kind.RR, "s", (double) Micros.SECOND / SLOT_MICROS);
        return new Chunk(channel, first * SLOT_MICROS, chunk.precisionMicros(), chunk.sequence(), slots, Scaling.NONE);
    }

    /** The intervals in a stretch of a train, with one NaN for each gap. */
    static double[] intervals(double[] slots) {
        return IntStream.range(0, slots.length)
                .filter(i -> Double.isNaN(slots[i]) ? i == 0 || !Double.isNaN(slots[i - 1]) : slots[i] > 0)
                .mapToDouble(i -> slots[i])
                .toArray();
    }

    private static long slotOf(long micros) {
        return Math.floorDiv(micros + PHASE_MICROS, SLOT_MICROS);
    }
}
