package dev.ritmo.signal.embedding;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * The information that a series has about itself some samples later (Fraser and Swinney, 1986). Each sample is shared
 * between the two nearest of a few levels, as hard bins would give the curve minima of their own.
 */
public final class MutualInformation {
    private static final int LONGEST_DELAY = 1000;
    private static final int MOST_SAMPLES = 50_000;
    private static final double REACH_DEVIATIONS = 3;

    private final double[] positions;
    private final int levels;

    /** Prepares a standardised series. */
    public MutualInformation(double[] series) {
        int n = Math.min(series.length, MOST_SAMPLES);
        levels = Math.max(4, Math.min(32, (int) StrictMath.cbrt(n)));
        DoubleSummaryStatistics range = Arrays.stream(series, 0, n).summaryStatistics();
        double low = Math.max(range.getMin(), -REACH_DEVIATIONS);
        double width = Math.max(Double.MIN_NORMAL, Math.min(range.getMax(), REACH_DEVIATIONS) - low);
        positions = Arrays.stream(series, 0, n)
                .map(sample -> Math.max(0, Math.min(1 - 1e-9, (sample - low) / width)) * (levels - 1))
                .toArray();
    }

    /**
     * Returns the delay of a standardised series: the first minimum of the information, unless the autocorrelation has
     * reached 0 before it. If that is under 1/e after one sample, as in a map, there is no minimum to wait for and the
     * delay is 1.
     */
    public static int delay(double[] series) {
        if (correlation(series, 1) < 1 / Math.E) {
            return 1;
        }
        MutualInformation information = new MutualInformation(series);
        int longest = Math.max(1, Math.min(LONGEST_DELAY, series.length / 20));
        int best = 1;
        double least = information.at(1);
        // A minimum counts once the curve has stayed above it for a quarter as long again.
        for (int lag = 2; lag <= longest && lag <= best + 1 + best / 4 && correlation(series, lag - 1) > 0; lag++) {
            double next = information.at(lag);
            if (next < least) {
                least = next;
                best = lag;
            }
        }
        return best;
    }

    /** Returns the information at a lag, in nats. */
    public double at(int lag) {
        double[] joint = new double[levels * levels];
        double[] before = new double[levels];
        double[] after = new double[levels];
        for (int i = lag; i < positions.length; i++) {
            int row = (int) positions[i - lag];
            int column = (int) positions[i];
            double down = positions[i - lag] - row;
            double across = positions[i] - column;
            joint[row * levels + column] += (1 - down) * (1 - across);
            joint[row * levels + column + 1] += (1 - down) * across;
            joint[(row + 1) * levels + column] += down * (1 - across);
            joint[(row + 1) * levels + column + 1] += down * across;
        }
        for (int cell = 0; cell < joint.length; cell++) {
            before[cell / levels] += joint[cell];
            after[cell % levels] += joint[cell];
        }
        int pairs = positions.length - lag;
        return entropy(before, pairs) + entropy(after, pairs) - entropy(joint, pairs);
    }

    private static double entropy(double[] weights, int total) {
        return -Arrays.stream(weights)
                .filter(weight -> weight > 0)
                .map(weight -> weight / total * StrictMath.log(weight / total))
                .sum();
    }

    private static double correlation(double[] series, int lag) {
        double sum = 0;
        for (int i = lag; i < series.length; i++) {
            sum += series[i] * series[i - lag];
        }
        return sum / series.length;
    }
}
