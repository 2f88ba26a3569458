package dev.ritmo.signal.series;

import java.util.Arrays;

/** The last N samples of a stream, side by side in one array. Adding costs amortised O(1). */
public final class RecentSamples {

    private final int capacity;
    private final double[] array;
    private int start;
    private int end;

    /** Creates an empty buffer that forgets its oldest sample once it holds {@code capacity}. */
    public RecentSamples(int capacity) {
        this.capacity = capacity;
        this.array = new double[capacity + capacity / 4 + 16];
    }

    /** Adds the newest sample. */
    public void add(double sample) {
        if (isFull()) {
            start++;
        }
        if (end == array.length) {
            System.arraycopy(array, start, array, 0, size());
            end -= start;
            start = 0;
        }
        array[end++] = sample;
    }

    /** Adds samples, oldest first. */
    public void addAll(double[] samples) {
        for (double sample : samples) {
            add(sample);
        }
    }

    /** Forgets every sample. */
    public void clear() {
        start = end;
    }

    /** Returns a copy of the newest {@code count} samples, or of all if there are fewer. */
    public double[] last(int count) {
        return Arrays.copyOfRange(array, Math.max(start, end - count), end);
    }

    /** Returns a copy of the samples, oldest first. */
    public double[] toArray() {
        return last(capacity);
    }

    /** Returns the storage itself, in which the samples run from {@link #start} up to {@link #end}. */
    public double[] array() {
        return array;
    }

    /** Returns the index of the oldest sample. */
    public int start() {
        return start;
    }

    /** Returns the index after the newest sample. */
    public int end() {
        return end;
    }

    /** Returns the number of samples held. */
    public int size() {
        return end - start;
    }

    /** Says whether the next sample will push the oldest out. */
    public boolean isFull() {
        return size() == capacity;
    }

    /** Says whether every sample held is the same. It stops at the first that differs. */
    public boolean isFlat() {
        for (int i = start + 1; i < end; i++) {
            if (array[i] != array[start]) {
                return false;
            }
        }
        return true;
    }
}
