package dev.ritmo.app.clock;

import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Scaling;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * A chunk, and the number of the frame that brought it.
 *
 * @param fingerprint a hash of the chunk, by which a repeat is known
 */
record Arrival(Chunk chunk, long frame, int fingerprint) {

    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    record Saved(
            Channel channel,
            long startMicros,
            long precisionMicros,
            @Nullable Long sequence,
            double[] samples,
            long frame) {}

    static Arrival of(Chunk chunk, long frame) {
        Channel channel = chunk.channel();
        long hash = chunk.startMicros()
                + GOLDEN_RATIO * Objects.hash(channel.kind().key(), channel.unit(), channel.rateHz());
        for (double sample : chunk.samples()) {
            hash = Long.rotateLeft(hash * GOLDEN_RATIO, 29) + Double.doubleToLongBits(sample);
        }
        return new Arrival(chunk, frame, Long.hashCode(hash * GOLDEN_RATIO));
    }

    static Arrival restore(Saved saved) {
        OptionalLong sequence = saved.sequence() == null ? OptionalLong.empty() : OptionalLong.of(saved.sequence());
        return of(
                new Chunk(
                        saved.channel(),
                        saved.startMicros(),
                        saved.precisionMicros(),
                        sequence,
                        saved.samples(),
                        Scaling.NONE),
                saved.frame());
    }

    Saved save() {
        return new Saved(
                chunk.channel(), chunk.startMicros(), chunk.precisionMicros(), sequence(), chunk.samples(), frame);
    }

    @Nullable
    Long sequence() {
        return chunk.sequence().isPresent() ? Long.valueOf(chunk.sequence().getAsLong()) : null;
    }

    long startMicros() {
        return chunk.startMicros();
    }

    long spanMicros() {
        return chunk.endMicros() - chunk.startMicros();
    }
}
