package dev.ritmo.signal.measures;

import dev.ritmo.signal.series.Scratch;

/**
 * The samples of a window in order of value.
 *
 * @param order the samples' positions, from the lowest value to the highest; of equal ones, the older first
 * @param sorted their values in that order, and then infinity
 * @param rankOf for each sample, its index in {@code order}
 */
record Ranking(int[] order, double[] sorted, int[] rankOf) {
    /** Ranks at least one finite sample. */
    static Ranking of(double[] samples) {
        int[] order = Scratch.ints(samples.length);
        return inOrder(samples, Scratch.during(() -> RadixSort.order(samples, 0, order)));
    }

    /** The same, given the order of the first {@code known} samples. */
    static Ranking merged(double[] samples, int[] knownOrder, int known) {
        int[] order = Scratch.ints(samples.length);
        return inOrder(samples, Scratch.during(() -> {
            int[] fresh = RadixSort.order(samples, known, Scratch.ints(Scratch.room(samples.length - known)));
            return merge(samples, knownOrder, known, fresh, order);
        }));
    }

    /** A tie goes to the older run. */
    private static int[] merge(double[] samples, int[] older, int olderCount, int[] newer, int[] order) {
        int i = 0;
        for (int j = 0; j < order.length - olderCount; j++) {
            double sample = samples[newer[j]];
            for (; i < olderCount && samples[older[i]] <= sample; i++) {
                order[i + j] = older[i];
            }
            order[i + j] = newer[j];
        }
        System.arraycopy(older, i, order, order.length - olderCount + i, olderCount - i);
        return order;
    }

    private static Ranking inOrder(double[] samples, int[] order) {
        double[] sorted = Scratch.doubles(Scratch.room(order.length + 1));
        int[] rankOf = Scratch.ints(Scratch.room(order.length));
        for (int rank = 0; rank < order.length; rank++) {
            sorted[rank] = samples[order[rank]];
            rankOf[order[rank]] = rank;
        }
        sorted[order.length] = Double.POSITIVE_INFINITY;
        return new Ranking(order, sorted, rankOf);
    }

    int size() {
        return order.length;
    }

    double value(int position) {
        return sorted[rankOf[position]];
    }
}
