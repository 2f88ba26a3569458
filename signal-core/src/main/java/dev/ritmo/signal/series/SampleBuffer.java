package dev.ritmo.signal.series;

import org.apiguardian.api.API;

/**
 * The last samples of a stream, by their numbers in it. The newest can be written again, so a stage can publish a
 * provisional end and correct it when more signal has come.
 */
@API(status = API.Status.INTERNAL)
public final class SampleBuffer {

    private final int capacity;
    private double[] array = {};
    private long first;
    private int size;
    private long writes;

    /** Creates an empty buffer that holds at least its last {@code capacity} samples, from number {@code first} on. */
    public SampleBuffer(int capacity, long first) {
        this.capacity = capacity;
        this.first = first;
    }

    /** Returns the number of the oldest sample held. */
    public long first() {
        return first;
    }

    /** Returns the number after the newest sample. */
    public long end() {
        return first + size;
    }

    /** Returns a number that is another whenever the samples are. */
    public long version() {
        return writes;
    }

    /** Forgets every sample. The next has that number. */
    public void restart(long next) {
        first = next;
        size = 0;
    }

    /**
     * Replaces everything from number {@code from} on with the samples from {@code offset} to their end. If that would
     * leave a hole, the older samples are forgotten.
     */
    public void write(long from, double[] samples, int offset) {
        if (from < first || from > end()) {
            restart(from);
        }
        size = (int) (from - first);
        int count = samples.length - offset;
        if (size + count > array.length) {
            int kept = Math.max(0, Math.min(size, capacity - count));
            int wanted = Math.max(kept + count, Math.min(2 * (size + count), capacity + capacity / 4));
            double[] target = wanted > array.length ? new double[wanted] : array;
            System.arraycopy(array, size - kept, target, 0, kept);
            array = target;
            first += size - kept;
            size = kept;
        }
        System.arraycopy(samples, offset, array, size, count);
        size += count;
        writes++;
    }

    /** Returns a {@link Scratch} copy of the samples from number {@code from} up to {@code to}, which must be held. */
    public double[] copy(long from, long to) {
        if (from < first || to > end()) {
            throw new IndexOutOfBoundsException(
                    "samples " + from + " to " + to + " are wanted, and " + first + " to " + end() + " are held");
        }
        return Scratch.copy(array, (int) (from - first), (int) (to - first));
    }
}
