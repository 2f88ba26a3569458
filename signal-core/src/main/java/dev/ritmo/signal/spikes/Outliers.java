package dev.ritmo.signal.spikes;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Picks out the large spikes with no model of the signal, however they crowd or overlap.
 *
 * <p>The block is cut into pieces at its larger steps. Dynamic programming then finds the cheapest path through the
 * pieces, where leaving a piece out has a price, and so has any move faster than the {@link SlewLimit}.
 */
final class Outliers {

    /** The block is cut at steps of this share of the limit. */
    private static final double CUT = 0.497;

    /** Leaving a piece out costs 1, and this for each of its samples. */
    private static final double PRICE_A_SAMPLE = 0.1;

    /** The price of a move at twice the limit. */
    private static final double PRICE_OF_SPEED = 4;

    private static final int LONGEST_DETOUR = 4 * SpikeRepair.LONGEST;

    private Outliers() {}

    /** Returns whether each sample is off the cheapest path. */
    static boolean[] of(Steps steps) {
        double[] x = steps.samples();
        double limit = SlewLimit.of(steps);
        int[] starts = IntStream.rangeClosed(0, x.length)
                .filter(i -> i == 0 || i == x.length || steps.size(i) > CUT * limit)
                .toArray();
        int end = starts.length - 1;
        double[] cost = new double[end + 1];
        int[] previous = new int[end + 1];
        for (int piece = 0; piece <= end; piece++) {
            cost[piece] = Double.POSITIVE_INFINITY;
            // Piece -1 stands for the block's start, and piece "end" for its end. Reaching either is free.
            for (int from = piece - 1; from >= -1; from--) {
                int skipped = starts[piece] - starts[from + 1];
                if (skipped > LONGEST_DETOUR || skipped == x.length) {
                    break;
                }
                double total = (from < 0 ? 0 : cost[from]) + (piece - from - 1) + PRICE_A_SAMPLE * skipped;
                if (from >= 0 && piece < end) {
                    double move = Math.abs(x[starts[piece]] - x[starts[from + 1] - 1]);
                    total += PRICE_OF_SPEED * Math.max(0, move / (limit * Math.sqrt(skipped + 1.0)) - 1);
                }
                if (total < cost[piece] - 1e-9) {
                    cost[piece] = total;
                    previous[piece] = from;
                }
            }
        }
        boolean[] outlier = new boolean[x.length];
        for (int piece = end; piece >= 0; piece = previous[piece]) {
            Arrays.fill(outlier, starts[previous[piece] + 1], starts[piece], true);
        }
        return outlier;
    }
}
