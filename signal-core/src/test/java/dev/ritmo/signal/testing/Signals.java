package dev.ritmo.signal.testing;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded signals for tests. */
public final class Signals {

    private Signals() {}

    public static double[] white(long seed, int n) {
        return DoubleStream.generate(new Random(seed)::nextGaussian).limit(n).toArray();
    }

    public static double[] autoregressive(long seed, int n, double first, double second) {
        double[] x = white(seed, n);
        for (int i = 2; i < n; i++) {
            x[i] += first * x[i - 1] + second * x[i - 2];
        }
        return x;
    }

    /** Noise, a coarsely quantised walk, a few levels, or values of wildly different sizes, as the seed decides. */
    public static double[] awkward(long seed, int n) {
        double[] x = white(seed, n);
        switch (Math.floorMod(seed, 4)) {
            case 1 -> x = map(autoregressive(seed, n, 0.95, 0), Math::rint);
            case 2 -> x = map(x, value -> Math.signum(Math.rint(value)));
            case 3 -> x = map(x, value -> Math.exp(8 * value));
            default -> {}
        }
        x[0] = x[1] + 1;
        return x;
    }

    /** A copy that misses the samples from {@code from} up to {@code to}. */
    public static double[] without(double[] x, int from, int to) {
        double[] broken = x.clone();
        Arrays.fill(broken, from, Math.min(x.length, to), Double.NaN);
        return broken;
    }

    /** A copy with so many gaps of 1 to {@code longest} samples, which may meet each other or an end. */
    public static double[] withGaps(double[] x, long seed, int gaps, int longest) {
        Random random = new Random(seed);
        double[] broken = x;
        for (int gap = 0; gap < gaps; gap++) {
            int from = random.nextInt(x.length);
            broken = without(broken, from, from + 1 + random.nextInt(longest));
        }
        return broken;
    }

    public static double[] map(double[] x, DoubleUnaryOperator function) {
        return Arrays.stream(x).map(function).toArray();
    }

    public static double[] join(double[]... parts) {
        return Stream.of(parts).flatMapToDouble(Arrays::stream).toArray();
    }

    public static double[] sine(double hz, double rateHz, int n) {
        return IntStream.range(0, n)
                .mapToDouble(i -> Math.sin(2 * Math.PI * hz * i / rateHz))
                .toArray();
    }
}
