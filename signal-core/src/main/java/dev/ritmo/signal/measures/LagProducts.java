package dev.ritmo.signal.measures;

import dev.ritmo.signal.series.Scratch;

/** The sums of a series' products with itself at a range of lags, from which its autocorrelation follows. */
final class LagProducts {
    private static final int LAGS_A_PASS = 8;

    private LagProducts() {}

    /** Returns an array that has the sum of x[i] · x[i + lag] at each lag from the shortest to the longest. */
    static double[] of(double[] series, int shortest, int longest) {
        double[] sums = Scratch.doubles(longest + LAGS_A_PASS);
        double[] padded = Scratch.doubles(series.length + LAGS_A_PASS);
        System.arraycopy(series, 0, padded, 0, series.length);
        for (int lag = shortest; lag <= longest; lag += LAGS_A_PASS) {
            sumEight(padded, series.length - lag, lag, sums);
        }
        return sums;
    }

    /** Eight sums at once, so that no addition waits for the one before it. */
    private static void sumEight(double[] x, int count, int lag, double[] sums) {
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        double sum4 = 0;
        double sum5 = 0;
        double sum6 = 0;
        double sum7 = 0;
        for (int i = 0; i < count; i++) {
            sum0 += x[i] * x[i + lag];
            sum1 += x[i] * x[i + lag + 1];
            sum2 += x[i] * x[i + lag + 2];
            sum3 += x[i] * x[i + lag + 3];
            sum4 += x[i] * x[i + lag + 4];
            sum5 += x[i] * x[i + lag + 5];
            sum6 += x[i] * x[i + lag + 6];
            sum7 += x[i] * x[i + lag + 7];
        }
        sums[lag] = sum0;
        sums[lag + 1] = sum1;
        sums[lag + 2] = sum2;
        sums[lag + 3] = sum3;
        sums[lag + 4] = sum4;
        sums[lag + 5] = sum5;
        sums[lag + 6] = sum6;
        sums[lag + 7] = sum7;
    }
}
