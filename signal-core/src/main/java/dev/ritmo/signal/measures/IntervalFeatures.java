package dev.ritmo.signal.measures;

import dev.ritmo.signal.series.Quantiles;
import java.util.Arrays;
import java.util.List;

/**
 * What {@link AfScore} reads of one span of intervals. Each takes linear time. All but the median are of the intervals
 * as shares of their median, and most are capped, so that one missed beat moves them little. The caps and
 * tolerances are round figures, and were not tuned.
 */
final class IntervalFeatures {

    /** The most intervals in a span, as each has one bit of a {@code long}. */
    static final int LONGEST = Long.SIZE;

    static final List<String> NAMES = List.of(
            "median",
            "spread",
            "skew",
            "step",
            "stride",
            "cleaned",
            "correlation",
            "turning",
            "twins",
            "matches",
            "sampen",
            "permen",
            "lorenz");

    /** An interval under this share of the median may end in a premature beat. */
    private static final double PREMATURE = 0.88;

    /** Intervals are compared in steps of 1% of the median, up to this many. */
    private static final int LEVELS = 200;

    /** Two intervals match if they are within so many levels. */
    private static final int TOLERANCE = 3;

    private static final int LAGS = 4;

    /** The Lorenz plot has 16 by 16 cells, each as wide as this share of the median. */
    private static final double CELL = 0.05;

    private static final int CELLS = 16;

    private IntervalFeatures() {}

    /** Returns the values of the {@link #NAMES} for a range of 8 to 64 positive intervals. */
    static double[] of(double[] intervals, int from, int to) {
        double[] reordered = Arrays.copyOfRange(intervals, from, to);
        double median = Quantiles.select(reordered, 0.5);
        double low = Quantiles.select(reordered, 0.1);
        double high = Quantiles.select(reordered, 0.9);
        double[] shares = new double[to - from];
        for (int i = 0; i < shares.length; i++) {
            shares[i] = intervals[from + i] / median;
        }
        Matches matches = Matches.of(shares);
        int pairs = (shares.length - 1) * (shares.length - 2);
        return new double[] {
            median,
            (high - low) / median,
            (high + low - 2 * median) / (high - low + 0.02 * median),
            meanStep(shares, 1, 0.06),
            meanStep(shares, 2, 0.25),
            cleanedStep(shares),
            correlation(shares),
            turning(shares),
            twins(shares),
            (double) matches.single() / pairs,
            Logarithms.of(matches.single() / 2 + 1) - Logarithms.of(matches.paired() / 2 + 1),
            permutationEntropy(shares),
            lorenzOccupancy(shares)
        };
    }

    /** The mean difference between intervals {@code lag} apart, each capped, as a share of the cap. */
    private static double meanStep(double[] shares, int lag, double cap) {
        double sum = 0;
        for (int i = lag; i < shares.length; i++) {
            sum += Math.min(cap, Math.abs(shares[i] - shares[i - lag]));
        }
        return sum / (cap * (shares.length - lag));
    }

    /**
     * The mean step, capped at 0.15, once each premature interval and the pause after it are taken out. Sinus rhythm
     * with ectopic beats is then steady, and fibrillation is not. It is 0 if nothing is left, as in bigeminy.
     */
    private static double cleanedStep(double[] shares) {
        double sum = 0;
        int steps = 0;
        int last = -1;
        for (int i = 1; i < shares.length; i++) {
            if (Math.min(shares[i], shares[i - 1]) >= PREMATURE) {
                if (last >= 0) {
                    sum += Math.min(0.15, Math.abs(shares[i] - shares[last]));
                    steps++;
                }
                last = i;
            }
        }
        return sum / Math.max(1, steps);
    }

    /**
     * The correlation of neighbours about the median, with deviations capped at 0.4. It is negative when pauses make
     * up for premature beats, positive for a sway with breathing, and near 0 in fibrillation.
     */
    private static double correlation(double[] shares) {
        double products = 0;
        double squares = 0;
        double before = 0;
        for (double share : shares) {
            double deviation = Math.max(-0.4, Math.min(0.4, share - 1));
            products += deviation * before;
            squares += deviation * deviation;
            before = deviation;
        }
        return squares > 0 ? products / squares : 0;
    }

    private static double turning(double[] shares) {
        int turns = 0;
        for (int i = 2; i < shares.length; i++) {
            turns += (shares[i] - shares[i - 1]) * (shares[i - 1] - shares[i - 2]) < 0 ? 1 : 0;
        }
        return (double) turns / (shares.length - 2);
    }

    /** Like {@code irregularity}: the mean distance to the likest of the four before, as a share of a cap of 0.05. */
    private static double twins(double[] shares) {
        double cap = 0.05;
        double sum = 0;
        for (int i = LAGS; i < shares.length; i++) {
            double nearest = cap;
            for (int lag = 1; lag <= LAGS; lag++) {
                nearest = Math.min(nearest, Math.abs(shares[i] - shares[i - lag]));
            }
            sum += nearest;
        }
        return sum / (cap * (shares.length - LAGS));
    }

    /** The counts of sample entropy with m = 1: ordered pairs of intervals that match, and whose next ones do too. */
    private record Matches(int single, int paired) {
        static Matches of(double[] shares) {
            // Bit i of under[level] says that interval i lies under that level.
            long[] under = new long[LEVELS + 2 * TOLERANCE + 2];
            int[] levels = new int[shares.length];
            for (int i = 0; i < shares.length; i++) {
                levels[i] = TOLERANCE + (int) Math.min(LEVELS, 100 * shares[i] + 0.5);
                under[levels[i] + 1] |= 1L << i;
            }
            for (int level = 1; level < under.length; level++) {
                under[level] |= under[level - 1];
            }
            int templates = shares.length - 1;
            int single = -templates;
            int paired = -templates;
            for (int i = 0; i < templates; i++) {
                long near = near(under, levels[i]) & ((1L << templates) - 1);
                single += Long.bitCount(near);
                paired += Long.bitCount(near & (near(under, levels[i + 1]) >>> 1));
            }
            return new Matches(single, paired);
        }

        private static long near(long[] under, int level) {
            return under[level + TOLERANCE + 1] ^ under[level - TOLERANCE];
        }
    }

    /** Of the orders of three intervals, from 0 to 1. Of equal intervals the earlier counts as the smaller. */
    private static double permutationEntropy(double[] shares) {
        int[] counts = new int[8];
        for (int i = 2; i < shares.length; i++) {
            counts[
                    (shares[i - 2] > shares[i - 1] ? 4 : 0)
                            + (shares[i - 1] > shares[i] ? 2 : 0)
                            + (shares[i - 2] > shares[i] ? 1 : 0)]++;
        }
        int words = shares.length - 2;
        double sum = 0;
        for (int count : counts) {
            sum += count == 0 ? 0 : count * (Logarithms.of(words) - Logarithms.of(count));
        }
        return sum / (words * Logarithms.of(6));
    }

    /** The cells that the plot of each step against the one before fills, for each of its points. */
    private static double lorenzOccupancy(double[] shares) {
        int[] rows = new int[CELLS];
        int before = cellOf(shares[1] - shares[0]);
        for (int i = 2; i < shares.length; i++) {
            int cell = cellOf(shares[i] - shares[i - 1]);
            rows[before] |= 1 << cell;
            before = cell;
        }
        int filled = 0;
        for (int row : rows) {
            filled += Integer.bitCount(row);
        }
        return (double) filled / (shares.length - 2);
    }

    /** A step of 0 is in the middle of a cell, and the outermost cells take all that lies beyond. */
    private static int cellOf(double step) {
        return Math.max(0, Math.min(CELLS - 1, (int) (step / CELL + (CELLS + 1) / 2.0)));
    }
}
