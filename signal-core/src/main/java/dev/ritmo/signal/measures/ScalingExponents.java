package dev.ritmo.signal.measures;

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
        Line whole = Line.through(logScales, logFluctuations, 0, n);
        Estimate overall = slope(whole);
        if (n < 2 * FEWEST_SCALES_A_SIDE) {
            return new ScalingExponents(overall, Estimate.Undefined.SHORT, Estimate.Undefined.SHORT);
        }
        ScalingExponents best = new ScalingExponents(overall, overall, overall);
        double lowest = akaike(whole.squaredErrors(), n, 2);
        for (int split = FEWEST_SCALES_A_SIDE; split <= n - FEWEST_SCALES_A_SIDE; split++) {
            Line left = Line.through(logScales, logFluctuations, 0, split);
            Line right = Line.through(logScales, logFluctuations, split, n);
            double criterion = akaike(left.squaredErrors() + right.squaredErrors(), n, 5);
            if (criterion < lowest) {
                lowest = criterion;
                best = new ScalingExponents(overall, slope(left), slope(right));
            }
        }
        return best;
    }

    private static Estimate slope(Line line) {
        return new Estimate.Value(line.slope());
    }

    private static double akaike(double squaredErrors, int points, int parameters) {
        return points * StrictMath.log(squaredErrors / points) + 2 * parameters;
    }

    /** A least-squares line. */
    private record Line(double slope, double squaredErrors) {
        static Line through(double[] x, double[] y, int from, int to) {
            double meanX = 0;
            double meanY = 0;
            for (int i = from; i < to; i++) {
                meanX += x[i];
                meanY += y[i];
            }
            meanX /= to - from;
            meanY /= to - from;
            double xx = 0;
            double xy = 0;
            double yy = 0;
            for (int i = from; i < to; i++) {
                xx += (x[i] - meanX) * (x[i] - meanX);
                xy += (x[i] - meanX) * (y[i] - meanY);
                yy += (y[i] - meanY) * (y[i] - meanY);
            }
            return new Line(xy / xx, Math.max(0, yy - xy * xy / xx));
        }
    }
}
