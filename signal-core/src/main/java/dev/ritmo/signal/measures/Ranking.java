package dev.ritmo.signal.measures;

import dev.ritmo.signal.series.Scratch;
import java.util.Arrays;

/**
 * The samples of a window in order of value.
 *
 * <p>The sort is a radix sort in two passes, on keys that are linear in the value. There are about N² keys, so on real
 * signals it takes linear time. Different samples that share a key are then sorted among themselves, which keeps the
 * result exact.
 *
 * @param order the samples' positions, from the lowest value to the highest
 * @param levels the distinct values, ascending, in its first {@code distinct} places; a quantised signal has few
 * @param levelOf for each sample, the index of its value in {@code levels}
 */
record Ranking(int[] order, double[] levels, int distinct, int[] levelOf) {
    private static final int INSERTION_SORT_LIMIT = 24;
    private static final int MOST_DIGIT_BITS = 13;

    /** Ranks at least one finite sample. */
    static Ranking of(double[] samples) {
        int n = samples.length;
        // An entry is a key in its high half and a position in its low half.
        long[] entries = Scratch.longs(Scratch.room(n));
        Arrays.setAll(entries, i -> i);
        sort(samples, entries, 0, n, Scratch.longs(Scratch.room(n)));
        int[] order = Scratch.ints(n);
        double[] levels = Scratch.doubles(Scratch.room(n));
        int[] levelOf = Scratch.ints(n);
        int level = 0;
        double previous = samples[(int) entries[0]];
        for (int rank = 0; rank < n; rank++) {
            int position = (int) entries[rank];
            double sample = samples[position];
            // The sign of the difference, as a branch here could not be predicted.
            level += (int) (Double.doubleToRawLongBits(previous - sample + 0.0) >>> 63);
            previous = sample;
            order[rank] = position;
            levels[level] = sample;
            levelOf[position] = level;
        }
        return new Ranking(order, levels, level + 1, levelOf);
    }

    double value(int position) {
        return levels[levelOf[position]];
    }

    private static void sort(double[] samples, long[] entries, int from, int to, long[] spare) {
        if (to - from <= INSERTION_SORT_LIMIT) {
            insertionSort(samples, entries, from, to);
            return;
        }
        int bits = Math.min(MOST_DIGIT_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(to - from - 1));
        if (!assignKeys(samples, entries, from, to, (1 << (2 * bits)) - 1)) {
            return;
        }
        distribute(entries, spare, from, to, Integer.SIZE, bits);
        distribute(spare, entries, from, to, Integer.SIZE + bits, bits);
        int settled = from;
        for (int fall = nextFall(samples, entries, from, to);
                fall < to;
                fall = nextFall(samples, entries, settled, to)) {
            long key = entries[fall] >>> Integer.SIZE;
            int start = fall;
            while (start > settled && entries[start - 1] >>> Integer.SIZE == key) {
                start--;
            }
            settled = fall;
            while (settled < to && entries[settled] >>> Integer.SIZE == key) {
                settled++;
            }
            sort(samples, entries, start, settled, spare);
        }
    }

    /** The first entry after {@code from} whose sample is lower than the one before, or at least {@code to}. */
    private static int nextFall(double[] samples, long[] entries, int from, int to) {
        int next = from + 1;
        while (next < to && samples[(int) entries[next - 1]] <= samples[(int) entries[next]]) {
            next++;
        }
        return next;
    }

    /** Returns false if the samples are all equal. Otherwise the extremes get different keys, so recursion ends. */
    private static boolean assignKeys(double[] samples, long[] entries, int from, int to, int highestKey) {
        double min = samples[(int) entries[from]];
        double max = min;
        for (int i = from; i < to; i++) {
            double sample = samples[(int) entries[i]];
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
            int position = (int) entries[i];
            entries[i] = ((long) ((samples[position] - min) / (max - min) * highestKey) << Integer.SIZE) | position;
        }
        return true;
    }

    private static void distribute(long[] source, long[] target, int from, int to, int shift, int bits) {
        int[] next = Scratch.ints(1 << bits);
        for (int i = from; i < to; i++) {
            next[(int) (source[i] >>> shift) & (next.length - 1)]++;
        }
        int start = from;
        for (int digit = 0; digit < next.length; digit++) {
            int count = next[digit];
            next[digit] = start;
            start += count;
        }
        for (int i = from; i < to; i++) {
            target[next[(int) (source[i] >>> shift) & (next.length - 1)]++] = source[i];
        }
    }

    private static void insertionSort(double[] samples, long[] entries, int from, int to) {
        for (int i = from + 1; i < to; i++) {
            long entry = entries[i];
            int slot = i;
            while (slot > from && samples[(int) entries[slot - 1]] > samples[(int) entry]) {
                entries[slot] = entries[slot - 1];
                slot--;
            }
            entries[slot] = entry;
        }
    }
}
