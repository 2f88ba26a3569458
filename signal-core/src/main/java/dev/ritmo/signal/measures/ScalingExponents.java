package dev.ritmo.signal.measures;

import dev.ritmo.signal.series.Lines;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The slopes of a fluctuation curve on log-log axes: over all scales, and on each side of its crossover.
 *
 * <p>The crossover is the split, with at least three scales a side, whose two lines have the lowest Akaike information
 * criterion, n · ln(RSS / n) + 2k. If one line (k = 2) beats every split (k = 5: two lines and the split), the curve
 * has no crossover and the three slopes are the same.
 */
record ScalingExponents(Estimate overall, Estimate shortRange, Estimate longRange) {

    private static final int FEWEST_SCALES_A_SIDE = 3;

    static ScalingExponents undefined(Estimate.Undefined reason) {
        return new ScalingExponents(reason, reason, reason);
    }

    static ScalingExponents fit(double[] logScales, double[] logFluctuations) {
        int n = logScales.length;
        SimpleRegression whole = Lines.through(logScales, logFluctuations, 0, n);
        Estimate overall = slope(whole);
        if (n < 2 * FEWEST_SCALES_A_SIDE) {
            return new ScalingExponents(overall, Estimate.Undefined.SHORT, Estimate.Undefined.SHORT);
        }
        ScalingExponents best = new ScalingExponents(overall, overall, overall);
        double lowest = akaike(whole.getSumSquaredErrors(), n, 2);
        for (int split = FEWEST_SCALES_A_SIDE; split <= n - FEWEST_SCALES_A_SIDE; split++) {
            SimpleRegression left = Lines.through(logScales, logFluctuations, 0, split);
            SimpleRegression right = Lines.through(logScales, logFluctuations, split, n);
            double criterion = akaike(left.getSumSquaredErrors() + right.getSumSquaredErrors(), n, 5);
            if (criterion < lowest) {
                lowest = criterion;
                best = new ScalingExponents(overall, slope(left), slope(right));
            }
        }
        return best;
    }

    private static Estimate slope(SimpleRegression line) {
        return new Estimate.Value(line.getSlope());
    }

    private static double akaike(double squaredErrors, int points, int parameters) {
        return points * StrictMath.log(squaredErrors / points) + 2 * parameters;
    }
}
