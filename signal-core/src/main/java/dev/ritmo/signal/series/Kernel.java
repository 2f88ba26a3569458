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
        double[] output = Scratch.copy(series);
        return Scratch.during(() -> filter(padded(series), output));
    }

    private double[] padded(double[] series) {
        int n = series.length;
        int reach = taps.length - 1;
        double[] padded = Scratch.doubles(Scratch.room(n + 2 * reach));
        System.arraycopy(series, 0, padded, reach, n);
        for (int k = 1; k <= reach; k++) {
            padded[reach - k] = series[Math.min(n - 1, k - 1)];
            padded[reach + n - 1 + k] = series[Math.max(0, n - k)];
        }
        return padded;
    }

    /**
     * Goes tap by tap over shifted copies of the series. Java 17 uses vector instructions only in a loop whose arrays
     * all have the same index, and those more than repay the copying.
     */
    private double[] filter(double[] padded, double[] output) {
        int n = output.length;
        int reach = taps.length - 1;
        double[][] shifted = new double[4][];
        for (int i = 0; i < shifted.length; i++) {
            shifted[i] = Scratch.doubles(Scratch.room(n));
        }
        scale(output, taps[0]);
        for (int k = 1; k <= reach; k += 2) {
            System.arraycopy(padded, reach - k, shifted[0], 0, n);
            System.arraycopy(padded, reach + k, shifted[1], 0, n);
            if (k == reach) {
                addTap(output, taps[k], shifted[0], shifted[1]);
            } else {
                System.arraycopy(padded, reach - k - 1, shifted[2], 0, n);
                System.arraycopy(padded, reach + k + 1, shifted[3], 0, n);
                addTwoTaps(output, taps[k], taps[k + 1], shifted);
            }
        }
        return output;
    }

    private static void scale(double[] output, double tap) {
        for (int i = 0; i < output.length; i++) {
            output[i] *= tap;
        }
    }

    private static void addTap(double[] output, double tap, double[] before, double[] after) {
        for (int i = 0; i < output.length; i++) {
            output[i] += tap * (before[i] + after[i]);
        }
    }

    private static void addTwoTaps(double[] output, double near, double far, double[][] shifted) {
        double[] before = shifted[0];
        double[] after = shifted[1];
        double[] farBefore = shifted[2];
        double[] farAfter = shifted[3];
        for (int i = 0; i < output.length; i++) {
            output[i] = output[i] + near * (before[i] + after[i]) + far * (farBefore[i] + farAfter[i]);
        }
    }
}
