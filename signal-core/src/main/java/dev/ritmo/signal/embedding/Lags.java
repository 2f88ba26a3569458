package dev.ritmo.signal.embedding;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A lag vector. The state at time t is the samples x(t − l) for each lag l. The first lag is 0. */
public final class Lags implements Embedding {
    private static final int MOST_LAGS = 16;
    private static final int LONGEST = 10_000;

    private final int[] lags;

    private Lags(int[] lags) {
        this.lags = lags;
    }

    /**
     * Returns those lags, in any order. Only their differences matter, so 1, 2, 5 is 0, 1, 4.
     *
     * @throws IllegalArgumentException unless there are 1 to 16 different lags, from 0 to 10,000
     */
    public static Lags of(List<Integer> given) {
        int[] lags =
                given.stream().mapToInt(Integer::intValue).sorted().distinct().toArray();
        if (lags.length != given.size()
                || lags.length == 0
                || lags.length > MOST_LAGS
                || lags[0] < 0
                || lags[lags.length - 1] > LONGEST) {
            throw new IllegalArgumentException(
                    "lags must be 1 to " + MOST_LAGS + " different numbers from 0 to " + LONGEST + ", not " + given);
        }
        return new Lags(Arrays.stream(lags).map(lag -> lag - lags[0]).toArray());
    }

    /** Returns so many lags, a delay apart. */
    public static Lags uniform(int dimension, int delay) {
        return scaled(IntStream.range(0, dimension).toArray(), delay);
    }

    static Lags scaled(int[] ascending, int unit) {
        return new Lags(Arrays.stream(ascending).map(lag -> lag * unit).toArray());
    }

    @Override
    public Lags lagsFor(double[] series) {
        return this;
    }

    /** Returns the lags, ascending. */
    public int[] toArray() {
        return lags.clone();
    }

    /** Returns the number of lags. */
    public int dimension() {
        return lags.length;
    }

    /** Returns the last lag, which is also the first time that has a state. */
    public int longest() {
        return lags[lags.length - 1];
    }

    /** Returns how far ahead a state's next coordinate is: the second lag, or 1. */
    public int step() {
        return lags.length == 1 ? 1 : lags[1];
    }

    /** Returns the lags of these states with their next coordinate added. */
    public Lags extended() {
        return new Lags(IntStream.concat(IntStream.of(0), Arrays.stream(lags).map(lag -> lag + step()))
                .toArray());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Lags that && Arrays.equals(lags, that.lags);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(lags);
    }

    /** Returns the lags as a configuration has them, such as {@code [0, 3, 7]}. */
    @Override
    public String toString() {
        return Arrays.toString(lags);
    }
}
