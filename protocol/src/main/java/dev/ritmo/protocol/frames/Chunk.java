package dev.ritmo.protocol.frames;

import java.time.Instant;
import java.util.OptionalLong;

/**
 * Evenly spaced samples of one channel.
 *
 * @param startMicros the first sample's time, since 1970
 * @param sequence one more than in the channel's previous chunk, if the source counts them
 * @param samples physical values, with NaN for an invalid one; the chunk takes the array over
 * @param scaling the grid that the values lie on, if any, which only serves to encode them compactly
 */
public record Chunk(Channel channel, long startMicros, OptionalLong sequence, double[] samples, Scaling scaling) {

    /** No quantity in any unit is this large, and beyond it squares would overflow. */
    private static final double LARGEST_VALID = 1e100;

    private static final long EARLIEST_MICROS = Micros.of(Instant.parse("0001-01-01T00:00:00Z"));
    private static final long LATEST_MICROS = Micros.of(Instant.parse("9999-01-01T00:00:00Z"));

    /** Checks the time, and makes every sample that is infinite or absurdly large invalid. */
    public Chunk {
        if (startMicros < EARLIEST_MICROS || startMicros > LATEST_MICROS) {
            throw new IllegalArgumentException("startMicros must lie in the years 1 to 9998, not " + startMicros);
        }
        for (int i = 0; i < samples.length; i++) {
            samples[i] = Math.abs(samples[i]) <= LARGEST_VALID ? samples[i] + 0.0 : Double.NaN;
        }
    }

    /** Returns a chunk with no sequence number and no scaling. */
    public static Chunk of(Channel channel, long startMicros, double... samples) {
        return new Chunk(channel, startMicros, OptionalLong.empty(), samples, Scaling.NONE);
    }

    /** Returns the time of the sample that would follow the last. */
    public long endMicros() {
        return startMicros + channel.micros(samples.length);
    }
}
