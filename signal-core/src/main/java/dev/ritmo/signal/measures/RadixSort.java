package dev.ritmo.signal.measures;

import dev.ritmo.signal.series.Scratch;

/**
 * A stable sort of positions by their samples, in two passes on keys that are linear in the value. There are about N²
 * keys, so on real signals it takes linear time. Different samples that share a key are then sorted among themselves,
 * which keeps the result exact.
 */
final class RadixSort {
    private static final int INSERTION_SORT_LIMIT = 24;
    private static final int MOST_DIGIT_BITS = 13;

    private final double[] samples;
    private final int[] order;
    private final int[] spare;

    /** By position. */
    private final int[] keys;

    private RadixSort(double[] samples, int[] order) {
        this.samples = samples;
        this.order = order;
        this.spare = Scratch.ints(Scratch.room(samples.length));
        this.keys = Scratch.ints(Scratch.room(samples.length));
    }

    /** Fills {@code order} with the positions from {@code first} onwards, from the lowest sample to the highest. */
    static int[] order(double[] samples, int first, int[] order) {
        int count = samples.length - first;
        for (int i = 0; i < count; i++) {
            order[i] = first + i;
        }
        new RadixSort(samples, order).sort(0, count);
        return order;
    }

    private void sort(int from, int to) {
        if (to - from <= INSERTION_SORT_LIMIT) {
            insertionSort(from, to);
        } else if (sortByKeys(from, to)) {
            int settled = from;
            for (int fall = nextFall(from, to); fall < to; fall = nextFall(settled, to)) {
                int key = keys[order[fall]];
                int start = fall;
                while (start > settled && keys[order[start - 1]] == key) {
                    start--;
                }
                settled = fall;
                while (settled < to && keys[order[settled]] == key) {
                    settled++;
                }
                sort(start, settled);
            }
        }
    }

    /** Returns false if the samples are all equal. Otherwise the extremes get different keys, so recursion ends. */
    private boolean sortByKeys(int from, int to) {
        double min = samples[order[from]];
        double max = min;
        for (int i = from; i < to; i++) {
            double sample = samples[order[i]];
            if (sample < min) {
                min = sample;
            } else if (sample > max) {
                max = sample;
            }
        }
        if (min == max) {
            return false;
        }
        int bits = Math.min(MOST_DIGIT_BITS, Integer.SIZE - 1 - Integer.numberOfLeadingZeros(to - from));
        int[] low = Scratch.ints(1 << bits);
        int[] high = Scratch.ints(1 << bits);
        assignKeys(from, to, min, max - min, low, high);
        toStarts(from, low, high);
        distribute(order, spare, from, to, 0, low);
        distribute(spare, order, from, to, bits, high);
        return true;
    }

    /** Also counts the keys' low and high digits. */
    private void assignKeys(int from, int to, double min, double range, int[] low, int[] high) {
        int bits = Integer.numberOfTrailingZeros(low.length);
        double highestKey = (1 << (2 * bits)) - 1;
        for (int i = from; i < to; i++) {
            int key = (int) ((samples[order[i]] - min) / range * highestKey);
            keys[order[i]] = key;
            low[key & (low.length - 1)]++;
            high[(key >>> bits) & (high.length - 1)]++;
        }
    }

    private static void toStarts(int from, int[] low, int[] high) {
        int lowStart = from;
        int highStart = from;
        for (int digit = 0; digit < low.length; digit++) {
            int lowCount = low[digit];
            int highCount = high[digit];
            low[digit] = lowStart;
            high[digit] = highStart;
            lowStart += lowCount;
            highStart += highCount;
        }
    }

    private void distribute(int[] source, int[] target, int from, int to, int shift, int[] next) {
        for (int i = from; i < to; i++) {
            int position = source[i];
            target[next[(keys[position] >>> shift) & (next.length - 1)]++] = position;
        }
    }

    /** The first place after {@code from} whose sample is lower than the one before, or {@code to}. */
    private int nextFall(int from, int to) {
        double previous = Double.NEGATIVE_INFINITY;
        for (int next = from; next < to; next++) {
            double sample = samples[order[next]];
            if (sample < previous) {
                return next;
            }
            previous = sample;
        }
        return to;
    }

    private void insertionSort(int from, int to) {
        for (int i = from + 1; i < to; i++) {
            int position = order[i];
            int slot = i;
            while (slot > from && samples[order[slot - 1]] > samples[position]) {
                order[slot] = order[slot - 1];
                slot--;
            }
            order[slot] = position;
        }
    }
}
