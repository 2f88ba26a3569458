package dev.ritmo.protocol.feeds;

import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Scaling;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A chunk's samples as numbers to write: a converter's counts if they give the samples back exactly, else themselves.
 */
record Counts(double[] values, Scaling scaling) {
    static Counts of(Chunk chunk, Scaling scaling) {
        double[] counts = Arrays.stream(chunk.samples())
                .map(sample -> Math.rint((sample - scaling.offset()) / scaling.scale()))
                .toArray();
        boolean exact = Arrays.equals(
                Arrays.stream(counts)
                        .map(count -> scaling.physical(count) + 0.0)
                        .toArray(),
                chunk.samples());
        return exact ? new Counts(counts, scaling) : new Counts(chunk.samples(), Scaling.NONE);
    }

    /** The usual mark of an invalid sample, or the next above it that no sample equals. */
    String sentinel() {
        Set<Double> taken = Arrays.stream(values)
                .filter(value -> value >= Short.MAX_VALUE)
                .boxed()
                .collect(Collectors.toSet());
        double sentinel = Short.MAX_VALUE;
        while (taken.contains(sentinel)) {
            sentinel++;
        }
        return Decimals.format(sentinel);
    }

    String join(String separator, String invalid) {
        return Arrays.stream(values)
                .mapToObj(value -> Double.isNaN(value) ? invalid : Decimals.format(value))
                .collect(Collectors.joining(separator));
    }
}
