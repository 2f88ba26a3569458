package dev.ritmo.signal.words;

import java.util.Arrays;

/**
 * Counts of words, with their Shannon entropy kept up to date in O(1) a change.
 *
 * <p>The entropy is ln n - Σ c·ln c / n. The sum is held in fixed point, so it is a function of the counts alone: no
 * history of changes, however long, leaves an error in it.
 */
public final class Histogram {

    private static final int MAX_CAPACITY = 1 << 22;

    /** The fixed-point unit. At the largest capacity the sum is below 2^26, which leaves 36 bits for the fraction. */
    private static final double ONE = 0x1p36;

    private static final long[] SHARED_TERMS = terms(1 << 13);

    private final long[] terms;
    private final int[] counts;
    private int total;
    private long sum;

    /** Creates an empty histogram for words below {@code alphabetSize}, of which it holds at most {@code capacity}. */
    public Histogram(int alphabetSize, int capacity) {
        if (capacity < 1 || capacity > MAX_CAPACITY) {
            throw new IllegalArgumentException("capacity must be from 1 to " + MAX_CAPACITY + ", not " + capacity);
        }
        this.terms = capacity < SHARED_TERMS.length ? SHARED_TERMS : terms(capacity + 1);
        this.counts = new int[alphabetSize];
    }

    /** Counts a word. */
    public void add(int word) {
        int count = counts[word]++;
        sum += terms[count + 1] - terms[count];
        total++;
    }

    /** Takes back a word that was counted. */
    public void remove(int word) {
        int count = counts[word]--;
        sum += terms[count - 1] - terms[count];
        total--;
    }

    /** Takes back every word. */
    public void clear() {
        if (total > 0) {
            Arrays.fill(counts, 0);
            total = 0;
            sum = 0;
        }
    }

    /** Returns the entropy in nats, which is 0 for an empty histogram. */
    public double entropy() {
        return total == 0 ? 0 : (double) (terms[total] - sum) / ONE / total;
    }

    /** Returns the entropy times the number of words, which needs no division. */
    public double information() {
        return (double) (terms[total] - sum) * (1 / ONE);
    }

    private static long[] terms(int length) {
        long[] terms = new long[length];
        for (int count = 2; count < length; count++) {
            terms[count] = Math.round(count * StrictMath.log(count) * ONE);
        }
        return terms;
    }
}
