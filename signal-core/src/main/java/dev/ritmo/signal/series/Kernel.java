package dev.ritmo.signal.series;

import java.util.Arrays;

/** A symmetric filter, which delays nothing. Past each end a series is continued by its mirror image. */
public final class Kernel {

    private static final double REACH_IN_WIDTHS = 3;

    /** From the middle outwards. */
    private final double[] taps;

    private Kernel(double[] taps) {
        this.taps = taps;
    }

    /** Returns a Gaussian average, whose standard deviation is so many samples. */
    public static Kernel bell(double width) {
        double[] taps = new double[1 + (int) Math.ceil(REACH_IN_WIDTHS * width)];
        Arrays.setAll(taps, i -> StrictMath.exp(-(double) i * i / (2 * width * width)));
        double sum = 2 * Arrays.stream(taps).sum() - taps[0];
        Arrays.setAll(taps, i -> taps[i] / sum);
        return new Kernel(taps);
    }

    /** Returns the filter whose output is this one's less another's. */
    public Kernel minus(Kernel other) {
        double[] difference = Arrays.copyOf(taps, Math.max(taps.length, other.taps.length));
        for (int i = 0; i < other.taps.length; i++) {
            difference[i] -= other.taps[i];
        }
        return new Kernel(difference);
    }

    /** Filters a series of at least one sample. An output that depends on a NaN is NaN. */
    public double[] apply(double[] series) {
        int n = series.length;
        int reach = taps.length - 1;
        double[] output = Scratch.doubles(n);
        double[] padded = Scratch.doubles(n + 2 * reach);
        System.arraycopy(series, 0, padded, reach, n);
        for (int k = 1; k <= reach; k++) {
            padded[reach - k] = series[Math.min(n - 1, k - 1)];
            padded[reach + n - 1 + k] = series[Math.max(0, n - k)];
        }
        for (int i = 0; i < n; i++) {
            output[i] = taps[0] * series[i];
        }
        // Tap by tap, so that no addition waits for the one before it.
        for (int k = 1; k <= reach; k++) {
            double tap = taps[k];
            for (int i = 0; i < n; i++) {
                output[i] += tap * (padded[reach + i - k] + padded[reach + i + k]);
            }
        }
        return output;
    }
}
