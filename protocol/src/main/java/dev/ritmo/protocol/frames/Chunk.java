package dev.ritmo.protocol.frames;

import java.time.Instant;
import java.util.Arrays;
import java.util.OptionalLong;

/**
 * Consecutive samples of one channel. They are evenly spaced, or for RR each is the time from one beat to the next.
 *
 * @param startMicros the first sample's time, since 1970; for RR, that of the beat which opens the first interval
 * @param precisionMicros the step of the clock that gave that time, such as a whole second, or 0 if it is fine enough
 * @param sequence one more than in the channel's previous chunk, if the source counts them
 * @param samples physical values, with NaN for an invalid one; the chunk takes the array over
 * @param scaling the grid that the values lie on, if any, which only serves to encode them compactly
 */
public record Chunk(
        Channel channel,
        long startMicros,
        long precisionMicros,
        OptionalLong sequence,
        double[] samples,
        Scaling scaling) {
    /** The longest time between two beats that an RR channel can hold. */
    public static final double LONGEST_INTERVAL_SECONDS = 60;

    /** No quantity in any unit is this large, and beyond it squares would overflow. */
    private static final double LARGEST_VALID = 1e100;

    private static final long EARLIEST_MICROS = Micros.of(Instant.parse("0001-01-01T00:00:00Z"));
    private static final long LATEST_MICROS = Micros.of(Instant.parse("9999-01-01T00:00:00Z"));

    /** Checks the time, and makes every sample that is infinite or absurdly large invalid. */
    public Chunk {
        if (startMicros < EARLIEST_MICROS || startMicros > LATEST_MICROS) {
            throw new IllegalArgumentException("startMicros must lie in the years 1 to 9998, not " + startMicros);
        }
        if (precisionMicros < 0 || precisionMicros > Micros.SECOND) {
            throw new IllegalArgumentException("precisionMicros must be from 0 to 1000000, not " + precisionMicros);
        }
        for (int i = 0; i < samples.length; i++) {
            samples[i] = Math.abs(samples[i]) <= LARGEST_VALID ? samples[i] + 0.0 : Double.NaN;
        }
        if (channel.listsIntervals()
                && !Arrays.stream(samples).allMatch(rr -> rr > 0 && rr <= LONGEST_INTERVAL_SECONDS)) {
            throw new IllegalArgumentException(
                    "each rr interval must be over 0 and at most 60 s; give the unit if it is ms");
        }
    }

    /** Returns a chunk with an exact time, no sequence number and no scaling. */
    public static Chunk of(Channel channel, long startMicros, double... samples) {
        return new Chunk(channel, startMicros, 0, OptionalLong.empty(), samples, Scaling.NONE);
    }

    /** Returns the time of the sample that would follow the last. */
    public long endMicros() {
        return startMicros
                + (channel.listsIntervals()
                        ? Math.round(Arrays.stream(samples).sum() * Micros.SECOND)
                        : channel.micros(samples.length));
    }

    /** Returns the same samples under another description and at another time. */
    public Chunk moved(Channel other, long otherStartMicros) {
        return new Chunk(other, otherStartMicros, precisionMicros, sequence, samples, scaling);
    }
}
