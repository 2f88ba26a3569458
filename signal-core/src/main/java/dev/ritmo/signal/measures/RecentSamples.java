package dev.ritmo.signal.measures;

/** The last N samples of a stream, side by side in one array. Adding costs amortised O(1). */
final class RecentSamples {

    private final int capacity;
    private final double[] array;
    private int start;
    private int end;
    private int equalAtEnd;

    RecentSamples(int capacity) {
        this.capacity = capacity;
        this.array = new double[2 * capacity];
    }

    void add(double sample) {
        equalAtEnd = size() > 0 && array[end - 1] == sample ? Math.min(capacity, equalAtEnd + 1) : 1;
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

    void clear() {
        start = end;
    }

    /** The storage, in which the samples run from {@link #start} up to {@link #end}. */
    double[] array() {
        return array;
    }

    int start() {
        return start;
    }

    int end() {
        return end;
    }

    int size() {
        return end - start;
    }

    boolean isFull() {
        return size() == capacity;
    }

    boolean isFlat() {
        return equalAtEnd >= size();
    }
}
