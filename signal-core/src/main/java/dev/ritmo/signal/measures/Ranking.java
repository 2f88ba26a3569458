package dev.ritmo.signal.measures;

import java.util.Arrays;

/**
 * The samples of a window in order of value.
 *
 * <p>The sort is a radix sort on 16-bit keys that are linear in the value, so it takes linear time on real signals.
 * Samples that share a key are then sorted among themselves, which keeps the result exact.
 *
 * @param order the samples' positions, from the lowest value to the highest
 * @param levels the distinct values, ascending; a quantised signal has few
 * @param levelOf for each sample, the index of its value in {@code levels}
 */
record Ranking(int[] order, double[] levels, int[] levelOf) {

    private static final int INSERTION_SORT_LIMIT = 24;
    private static final int RADIX = 256;

    /** Ranks at least one finite sample. */
    static Ranking of(double[] samples) {
        int n = samples.length;
        int[] order = new int[n];
        Arrays.setAll(order, i -> i);
        sort(samples, order, 0, n, new int[n], new int[n]);

        double[] levels = new double[n];
        int[] levelOf = new int[n];
        int level = 0;
        levels[0] = samples[order[0]];
        for (int position : order) {
            level += samples[position] == levels[level] ? 0 : 1;
            levels[level] = samples[position];
            levelOf[position] = level;
        }
        return new Ranking(order, Arrays.copyOf(levels, level + 1), levelOf);
    }

    private static void sort(double[] samples, int[] order, int from, int to, int[] keys, int[] scratch) {
        if (to - from <= INSERTION_SORT_LIMIT) {
            insertionSort(samples, order, from, to);
            return;
        }
        if (!assignKeys(samples, order, from, to, keys)) {
            return;
        }
        distribute(order, scratch, from, to, keys, 0);
        distribute(scratch, order, from, to, keys, 8);
        int start = from;
        for (int i = from + 1; i <= to; i++) {
            if (i == to || keys[order[i]] != keys[order[start]]) {
                if (i - start > 1) {
                    sort(samples, order, start, i, keys, scratch);
                }
                start = i;
            }
        }
    }

    /** Returns false if the samples are all equal. Otherwise the extremes get different keys, so recursion ends. */
    private static boolean assignKeys(double[] samples, int[] order, int from, int to, int[] keys) {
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
        for (int i = from; i < to; i++) {
            keys[order[i]] = (int) ((samples[order[i]] - min) / (max - min) * (RADIX * RADIX - 1));
        }
        return true;
    }

    private static void distribute(int[] source, int[] target, int from, int to, int[] keys, int shift) {
        int[] next = new int[RADIX + 1];
        next[0] = from;
        for (int i = from; i < to; i++) {
            next[((keys[source[i]] >>> shift) & (RADIX - 1)) + 1]++;
        }
        for (int digit = 1; digit < RADIX; digit++) {
            next[digit] += next[digit - 1];
        }
        for (int i = from; i < to; i++) {
            target[next[(keys[source[i]] >>> shift) & (RADIX - 1)]++] = source[i];
        }
    }

    private static void insertionSort(double[] samples, int[] order, int from, int to) {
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
