package dev.ritmo.signal.sounds;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * A series of events of two kinds by turns, found by dynamic programming. Each event earns its step's gain, and each
 * gap costs as it strays from its usual length.
 *
 * @param firstKind 0 or 1
 */
record Alternation(int[] steps, int firstKind, double score) {
    /**
     * The standard deviations of the gap after each kind, as shares of it. Diastole takes up most of a change of rate.
     */
    private static final double[] SPREADS = {0.08, 0.15};

    private static final double MOST_SPREADS = 4;

    /** The best series that spans the steps, given the gain at each step, and the usual gap after each kind. */
    static Alternation best(double[] gains, double... gaps) {
        int length = gains.length;
        double[][] scores = new double[2][length];
        int[][] previous = new int[2][length];
        for (int step = 0; step < length; step++) {
            for (int kind = 0; kind < 2; kind++) {
                double usual = gaps[1 - kind];
                double spread = SPREADS[1 - kind] * usual;
                double best = step <= usual + spread ? 0 : Double.NEGATIVE_INFINITY;
                previous[kind][step] = -1;
                int longest = Math.min(step, (int) (usual + MOST_SPREADS * spread));
                for (int gap = (int) Math.ceil(usual - MOST_SPREADS * spread); gap <= longest; gap++) {
                    double score = scores[1 - kind][step - gap] - (gap - usual) * (gap - usual) / (2 * spread * spread);
                    if (score > best) {
                        best = score;
                        previous[kind][step] = step - gap;
                    }
                }
                scores[kind][step] = best + gains[step];
            }
        }
        int last = length - 1;
        int lastKind = 0;
        for (int kind = 0; kind < 2; kind++) {
            for (int step = Math.max(0, length - (int) (gaps[kind] * (1 + SPREADS[kind]))); step < length; step++) {
                if (scores[kind][step] > scores[lastKind][last]) {
                    last = step;
                    lastKind = kind;
                }
            }
        }
        return traced(previous, last, lastKind, scores[lastKind][last]);
    }

    private static Alternation traced(int[][] previous, int last, int lastKind, double score) {
        Deque<Integer> steps = new ArrayDeque<>();
        int kind = lastKind;
        for (int step = last; step >= 0; kind = 1 - kind) {
            steps.addFirst(step);
            step = previous[kind][step];
        }
        return new Alternation(steps.stream().mapToInt(Integer::intValue).toArray(), 1 - kind, score);
    }
}
