package dev.ritmo.signal.series;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * The discrete Fourier transform of one length, which need not be a power of two. Other lengths are made a convolution
 * (Bluestein, 1970). A complex series is two arrays: its real parts and its imaginary ones. Instances are immutable.
 */
public final class Fourier {
    private final int length;
    private final double[][] chirp;
    private final double[][] filter;

    private Fourier(int length) {
        this.length = length;
        boolean direct = Integer.bitCount(length) == 1;
        chirp = new double[2][direct ? 0 : length];
        filter = new double[2][direct ? 0 : powerOfTwo(2 * length)];
        for (int k = 0; k < chirp[0].length; k++) {
            double angle = Math.PI * (double) ((long) k * k % (2L * length)) / length;
            chirp[0][k] = StrictMath.cos(angle);
            chirp[1][k] = -StrictMath.sin(angle);
            for (int at : new int[] {k, Math.floorMod(-k, filter[0].length)}) {
                filter[0][at] = chirp[0][k];
                filter[1][at] = -chirp[1][k];
            }
        }
        if (!direct) {
            fast(filter, TransformType.FORWARD);
        }
    }

    /** Returns the transform of so many points, at least one. */
    public static Fourier of(int length) {
        return new Fourier(length);
    }

    /** Returns the least power of two that is at least {@code n}. */
    public static int powerOfTwo(int n) {
        return n <= 1 ? 1 : 2 * Integer.highestOneBit(n - 1);
    }

    /** Transforms a real series, padded with zeros to the length. */
    public double[][] forward(double[] real) {
        return transform(new double[][] {Arrays.copyOf(real, length), new double[length]});
    }

    /** Returns the squared magnitudes of that transform, from 0 to half the rate. */
    public double[] power(double[] real) {
        double[][] bins = forward(real);
        return IntStream.rangeClosed(0, length / 2)
                .mapToDouble(k -> bins[0][k] * bins[0][k] + bins[1][k] * bins[1][k])
                .toArray();
    }

    /** Returns the real part of the inverse transform. */
    public double[] inverse(double[][] bins) {
        // To exchange the parts before and after a transform is to invert it.
        double[] real = transform(new double[][] {bins[1].clone(), bins[0].clone()})[1];
        Arrays.setAll(real, i -> real[i] / length);
        return real;
    }

    private double[][] transform(double[][] series) {
        if (filter[0].length == 0) {
            return fast(series, TransformType.FORWARD);
        }
        double[][] padded = resized(multiply(series, chirp), filter[0].length);
        fast(multiply(fast(padded, TransformType.FORWARD), filter), TransformType.INVERSE);
        return multiply(resized(padded, length), chirp);
    }

    private static double[][] fast(double[][] series, TransformType direction) {
        FastFourierTransformer.transformInPlace(series, DftNormalization.STANDARD, direction);
        return series;
    }

    private static double[][] multiply(double[][] series, double[][] by) {
        for (int k = 0; k < series[0].length; k++) {
            double real = series[0][k] * by[0][k] - series[1][k] * by[1][k];
            series[1][k] = series[0][k] * by[1][k] + series[1][k] * by[0][k];
            series[0][k] = real;
        }
        return series;
    }

    private static double[][] resized(double[][] series, int length) {
        return new double[][] {Arrays.copyOf(series[0], length), Arrays.copyOf(series[1], length)};
    }
}
