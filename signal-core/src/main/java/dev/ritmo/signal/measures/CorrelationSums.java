package dev.ritmo.signal.measures;

import dev.ritmo.signal.embedding.Embedding;
import dev.ritmo.signal.embedding.Lags;
import dev.ritmo.signal.embedding.Neighbours;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The correlation sums C(r) of a window's states (Grassberger and Procaccia, 1983), in its own dimension and the next
 * nine, and what they give where they scale.
 *
 * <p>Distances are Chebyshev's, between states outside Theiler's window, and are counted at four radii an octave up to
 * one deviation. The scaling region is the widest run of at least two octaves in which the slope of every octave, in
 * the first three dimensions, is within 12% of the region's own. It is sought among the small radii first. Noise has
 * none, as its slope grows with the dimension.
 *
 * @param dimension the Takens estimate of the correlation dimension, in Ellner's (1988) form for a region with two ends
 * @param entropy K2 a sample: the mean over the region of ln(C / C'), where C' has one more coordinate
 */
record CorrelationSums(Estimate dimension, Estimate entropy) {
    private static final int DIMENSIONS = 10;
    private static final int DIMENSIONS_THAT_SCALE = 3;
    private static final int OCTAVE = 4;
    private static final int RADII = 24 * OCTAVE;
    private static final double LARGEST_RADIUS = 1;

    /** The radii up to a quarter of a deviation. Beyond them the attractor's edges begin to flatten the slope. */
    private static final int SMALL_RADII = RADII - 2 * OCTAVE;

    private static final int FEWEST_PAIRS = 200;
    private static final double TOLERANCE = 0.12;
    private static final long MOST_PAIRS = 100_000_000;

    /** What is left of a double is its exponent and two bits, which number the radii. */
    private static final int SHIFT = 50;

    private static final long FIRST_CODE = (Double.doubleToLongBits(LARGEST_RADIUS) >>> SHIFT) - RADII;

    private static final double[] LOG_RADII = IntStream.rangeClosed(1, RADII)
            .mapToDouble(i -> StrictMath.log(Double.longBitsToDouble((FIRST_CODE + i) << SHIFT)))
            .toArray();

    static CorrelationSums of(double[] series, Lags lags) {
        int first = lags.longest();
        int states = series.length - first - (DIMENSIONS - 1) * lags.step();
        if (states < Embedding.Chosen.FEWEST_SAMPLES) {
            return new CorrelationSums(Estimate.Undefined.SHORT, Estimate.Undefined.SHORT);
        }
        double[][] logSums = Stream.of(count(series, lags, states))
                .map(CorrelationSums::logSums)
                .toArray(double[][]::new);
        return widest(logSums, lags, SMALL_RADII)
                .or(() -> widest(logSums, lags, RADII))
                .orElse(new CorrelationSums(Estimate.Undefined.NO_SCALING, Estimate.Undefined.NO_SCALING));
    }

    private static Optional<CorrelationSums> widest(double[][] logSums, Lags lags, int radii) {
        for (int width = radii - 1; width >= 2 * OCTAVE; width--) {
            for (int low = 0; low + width < radii; low++) {
                if (scales(logSums, low, low + width)) {
                    return Optional.of(new CorrelationSums(
                            new Estimate.Value(takens(logSums[1], low, low + width)),
                            new Estimate.Value(entropy(logSums, low, low + width) / lags.step())));
                }
            }
        }
        return Optional.empty();
    }

    /** Each pair once. In a long series, only the pairs of some evenly spread states with all later ones. */
    private static long[][] count(double[] series, Lags lags, int states) {
        long[][] counts = new long[DIMENSIONS][RADII];
        int[] back = lags.toArray();
        int end = lags.longest() + states;
        int exclusion = Neighbours.exclusion(series);
        for (int time : Neighbours.spread(lags.longest(), end, (int) (2 * MOST_PAIRS / states))) {
            for (int other = time + exclusion + 1; other < end; other++) {
                double distance = 0;
                for (int k = 0; k < back.length && distance < LARGEST_RADIUS; k++) {
                    distance = Math.max(distance, Math.abs(series[time - back[k]] - series[other - back[k]]));
                }
                for (int added = 0; added < DIMENSIONS && distance < LARGEST_RADIUS; added++) {
                    int ahead = added * lags.step();
                    distance = Math.max(distance, Math.abs(series[time + ahead] - series[other + ahead]));
                    if (distance < LARGEST_RADIUS) {
                        counts[added][
                                (int) Math.max(0, (Double.doubleToRawLongBits(distance) >>> SHIFT) - FIRST_CODE)]++;
                    }
                }
            }
        }
        return counts;
    }

    /**
     * It falls slowly to its limit, so it is taken in the highest dimension that has pairs over the region's top
     * octave.
     */
    private static double entropy(double[][] logSums, int low, int high) {
        int last = (int) Stream.of(logSums)
                        .takeWhile(sums -> !Double.isNaN(sums[high - OCTAVE]))
                        .count()
                - 1;
        return IntStream.rangeClosed(low, high)
                .mapToDouble(i -> (logSums[last - 2][i] - logSums[last][i]) / 2)
                .filter(Double::isFinite)
                .average()
                .orElseThrow();
    }

    /** NaN where there are too few pairs. */
    private static double[] logSums(long[] counts) {
        Arrays.parallelPrefix(counts, Long::sum);
        return Arrays.stream(counts)
                .mapToDouble(pairs -> pairs < FEWEST_PAIRS ? Double.NaN : StrictMath.log((double) pairs))
                .toArray();
    }

    private static boolean scales(double[][] logSums, int low, int high) {
        double whole = slope(logSums[1], low, high);
        return whole > 0
                && Stream.of(logSums)
                        .limit(DIMENSIONS_THAT_SCALE)
                        .allMatch(sums -> IntStream.rangeClosed(low, high - OCTAVE)
                                .allMatch(i -> Math.abs(slope(sums, i, i + OCTAVE) - whole) <= TOLERANCE * whole));
    }

    private static double slope(double[] logSums, int low, int high) {
        return (logSums[high] - logSums[low]) / (LOG_RADII[high] - LOG_RADII[low]);
    }

    /** (C(high) − C(low)) / ∫ C(r) / r dr, with a power law between each two radii. */
    private static double takens(double[] logSums, int low, int high) {
        double integral = 0;
        for (int i = low; i < high; i++) {
            double rise = logSums[i + 1] - logSums[i];
            integral += StrictMath.exp(logSums[i])
                    * (LOG_RADII[i + 1] - LOG_RADII[i])
                    * (rise > 0 ? StrictMath.expm1(rise) / rise : 1);
        }
        return (StrictMath.exp(logSums[high]) - StrictMath.exp(logSums[low])) / integral;
    }
}
