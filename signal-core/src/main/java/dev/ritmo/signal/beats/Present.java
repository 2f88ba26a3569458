package dev.ritmo.signal.beats;

import dev.ritmo.signal.series.Quantiles;

/** Statistics of the values in a range that are present. They pass over NaN, and give it if there is nothing else. */
final class Present {

    private Present() {}

    static double greatest(double[] values, int from, int to) {
        double greatest = Double.NEGATIVE_INFINITY;
        for (int i = Math.max(0, from); i < Math.min(values.length, to); i++) {
            greatest = values[i] > greatest ? values[i] : greatest;
        }
        return greatest == Double.NEGATIVE_INFINITY ? Double.NaN : greatest;
    }

    static double least(double[] values, int from, int to) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = Math.max(0, from); i < Math.min(values.length, to); i++) {
            least = values[i] < least ? values[i] : least;
        }
        return least == Double.POSITIVE_INFINITY ? Double.NaN : least;
    }

    static int missing(double[] values, int from, int to) {
        int missing = 0;
        for (int i = Math.max(0, from); i < Math.min(values.length, to); i++) {
            missing += Double.isNaN(values[i]) ? 1 : 0;
        }
        return missing;
    }

    static double quantile(double[] values, int from, int to, double share) {
        double[] present = new double[to - from];
        int count = 0;
        for (int i = Math.max(0, from); i < Math.min(values.length, to); i++) {
            if (!Double.isNaN(values[i])) {
                present[count++] = values[i];
            }
        }
        return count == 0 ? Double.NaN : Quantiles.select(present, count, share);
    }

    /** The median of the greatest value in each block of about that length, from {@code from} on. */
    static double usualTop(double[] values, int from, int block) {
        int length = values.length - from;
        double[] tops = new double[Math.max(1, length / Math.max(1, block))];
        for (int k = 0; k < tops.length; k++) {
            tops[k] = greatest(values, from + k * length / tops.length, from + (k + 1) * length / tops.length);
        }
        return quantile(tops, 0, tops.length, 0.5);
    }
}
