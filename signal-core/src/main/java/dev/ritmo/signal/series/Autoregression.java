package dev.ritmo.signal.series;

/** A linear predictor of each sample from the ones before it, fitted by Burg's method, which is always stable. */
public final class Autoregression {

    /** Fitting stops at an order that leaves only this share of the power: more would model rounding error. */
    private static final double FULLY_PREDICTED = 1e-10;

    private final double mean;
    private final double[] filter;
    private final double variance;

    private Autoregression(double mean, double[] filter, double variance) {
        this.mean = mean;
        this.filter = filter;
        this.variance = variance;
    }

    /** Fits a model of the given order to the finite samples from {@code from} up to {@code to}. */
    public static Autoregression fit(double[] samples, int from, int to, int order) {
        int n = to - from;
        double mean = 0;
        for (int i = from; i < to; i++) {
            mean += samples[i];
        }
        mean /= n;
        double[] forward = Scratch.doubles(n);
        double power = 0;
        for (int i = 0; i < n; i++) {
            forward[i] = samples[from + i] - mean;
            power += forward[i] * forward[i];
        }
        power /= n;
        double[] backward = Scratch.copy(forward);
        double[] filter = new double[order + 1];
        filter[0] = 1;
        double variance = power;
        for (int stage = 1; stage <= Math.min(order, n - 1) && variance > FULLY_PREDICTED * power; stage++) {
            double reflection = advanceLattice(forward, backward, stage);
            double[] previous = filter.clone();
            for (int k = 1; k <= stage; k++) {
                filter[k] += reflection * previous[stage - k];
            }
            variance *= 1 - reflection * reflection;
        }
        return new Autoregression(mean, filter, Math.max(variance, FULLY_PREDICTED * power));
    }

    /** Takes the forward and backward errors one order up, and returns the reflection coefficient that did it. */
    private static double advanceLattice(double[] forward, double[] backward, int stage) {
        double cross = 0;
        double energy = 0;
        for (int i = stage; i < forward.length; i++) {
            cross += forward[i] * backward[i - stage];
            energy += forward[i] * forward[i] + backward[i - stage] * backward[i - stage];
        }
        double reflection = energy > 0 ? -2 * cross / energy : 0;
        for (int i = stage; i < forward.length; i++) {
            double error = forward[i];
            forward[i] += reflection * backward[i - stage];
            backward[i - stage] += reflection * error;
        }
        return reflection;
    }

    /** Returns the mean of the fitted samples. */
    public double mean() {
        return mean;
    }

    /** Returns the variance of the prediction error over the fitted samples. It is 0 only if they were constant. */
    public double variance() {
        return variance;
    }

    /** Returns the coefficients, from lag 0, that turn samples less the mean into prediction errors. */
    public double[] filter() {
        return filter.clone();
    }

    /** Returns the error in predicting the sample at {@code index}, which must be at least the order. */
    public double error(double[] samples, int index) {
        double error = 0;
        for (int lag = 0; lag < filter.length; lag++) {
            error += filter[lag] * (samples[index - lag] - mean);
        }
        return error;
    }
}
