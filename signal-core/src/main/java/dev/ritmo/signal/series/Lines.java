package dev.ritmo.signal.series;

import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Straight lines through parts of a curve. */
public final class Lines {
    private Lines() {}

    /** Fits the points from {@code from} up to {@code to} by least squares. */
    public static SimpleRegression through(double[] x, double[] y, int from, int to) {
        SimpleRegression line = new SimpleRegression();
        for (int i = from; i < to; i++) {
            line.addData(x[i], y[i]);
        }
        return line;
    }
}
