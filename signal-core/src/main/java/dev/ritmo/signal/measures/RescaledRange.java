package dev.ritmo.signal.measures;

import dev.ritmo.signal.series.Lines;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The Hurst exponent by rescaled range (Hurst, 1951). In boxes of n samples, R is the range of the running sum about
 * its mean and S is the deviation. The exponent H is the slope of ln(mean R/S) on ln n, for n from 8 to N/4.
 *
 * <p>Small boxes bias that slope, so R/S is corrected by the slope itself, until the two agree. A box's own variance is
 * short by a factor of 1 − n^(2H − 2). And a walk that is seen only at its steps hides a part of its range, which is
 * taken to shrink with 1 − H. A curve that strays from its line by more than 0.2, as a root mean square, has no scaling
 * region.
 */
final class RescaledRange {
    private static final int SMALLEST_BOX = 8;
    private static final int FEWEST_SCALES = 4;
    private static final int FEWEST_BOXES = 4;

    /** The deviations of its range that a Gaussian walk hides between its steps: twice −ζ(1/2) / √(2π). */
    private static final double MISSED = 1.165;

    private static final int ROUNDS = 20;
    private static final double MOST_ASSUMED = 0.95;
    private static final double MOST_RESIDUAL = 0.2;

    private RescaledRange() {}

    static Estimate of(double[] series) {
        int[] scales = DoubleStream.iterate(
                        SMALLEST_BOX,
                        scale -> Math.round(scale) <= series.length / FEWEST_BOXES,
                        scale -> scale * Math.sqrt(2))
                .mapToInt(scale -> (int) Math.round(scale))
                .toArray();
        if (scales.length < FEWEST_SCALES) {
            return Estimate.Undefined.SHORT;
        }
        double[] logScales = Arrays.stream(scales).mapToDouble(StrictMath::log).toArray();
        double[] ranges =
                Arrays.stream(scales).mapToDouble(scale -> mean(series, scale)).toArray();
        SimpleRegression line = fit(logScales, ranges, 0.5);
        for (int round = 0; round < ROUNDS && !Double.isNaN(line.getSlope()); round++) {
            line = fit(logScales, ranges, Math.max(0, Math.min(MOST_ASSUMED, line.getSlope())));
        }
        return line.getSumSquaredErrors() <= scales.length * MOST_RESIDUAL * MOST_RESIDUAL
                ? new Estimate.Value(line.getSlope())
                : Estimate.Undefined.NO_SCALING;
    }

    private static SimpleRegression fit(double[] logScales, double[] ranges, double hurst) {
        double[] corrected = new double[ranges.length];
        Arrays.setAll(
                corrected,
                i -> StrictMath.log(ranges[i] * Math.sqrt(-StrictMath.expm1((2 * hurst - 2) * logScales[i]))
                        + MISSED * 2 * (1 - hurst)));
        return Lines.through(logScales, corrected, 0, ranges.length);
    }

    /** Over boxes that overlap by half, and are not constant. */
    private static double mean(double[] series, int scale) {
        double sum = 0;
        int boxes = 0;
        for (int start = 0; start + scale <= series.length; start += scale / 2) {
            double mean = 0;
            for (int i = start; i < start + scale; i++) {
                mean += (series[i] - series[start]) / scale;
            }
            double walk = 0;
            double squares = 0;
            double highest = 0;
            double lowest = 0;
            for (int i = start; i < start + scale; i++) {
                double step = series[i] - series[start] - mean;
                walk += step;
                squares += step * step;
                highest = Math.max(highest, walk);
                lowest = Math.min(lowest, walk);
            }
            if (squares > 0) {
                sum += (highest - lowest) / Math.sqrt(squares / scale);
                boxes++;
            }
        }
        return sum / boxes;
    }
}
