package dev.ritmo.signal.generators;

import dev.ritmo.signal.series.Fourier;
import dev.ritmo.signal.series.Moments;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Gaussian noise of unit variance and a given spectrum, made in blocks by filtering white noise around a circle. The
 * first half of the first block is exact. After it each block fades into the next, which keeps the variance.
 */
final class GaussianNoise implements DoubleSupplier {
    private final Random random;
    private final double[] gains;
    private final int half;
    private double[] fading = {};
    private double[] block;
    private int position;

    private GaussianNoise(Random random, double[] powers) {
        double mean = Moments.of(powers).mean();
        this.random = random;
        this.gains = Arrays.stream(powers)
                .map(power -> Math.sqrt(Math.max(0, power) / mean))
                .toArray();
        this.half = powers.length / 2;
        this.block = nextBlock();
    }

    /** The power falls as 1 / f to the given exponent. */
    static GaussianNoise coloured(double exponent, int exactLength, Random random) {
        double[] powers = new double[2 * Fourier.powerOfTwo(exactLength)];
        Arrays.setAll(powers, k -> k == 0 ? 0 : StrictMath.pow(Math.min(k, powers.length - k), -exponent));
        return new GaussianNoise(random, powers);
    }

    /** Fractional Gaussian noise, whose spectrum is the transform of its covariance (Davies and Harte, 1987). */
    static GaussianNoise fractional(double hurst, int exactLength, Random random) {
        double[] covariance = new double[2 * Fourier.powerOfTwo(exactLength)];
        IntToDoubleFunction variance = lag -> StrictMath.pow(Math.abs(lag), 2 * hurst);
        Arrays.setAll(covariance, k -> {
            int lag = Math.min(k, covariance.length - k);
            return (variance.applyAsDouble(lag + 1) + variance.applyAsDouble(lag - 1)) / 2
                    - variance.applyAsDouble(lag);
        });
        return new GaussianNoise(random, Fourier.of(covariance.length).forward(covariance)[0]);
    }

    @Override
    public double getAsDouble() {
        if (position == half) {
            fading = Arrays.copyOfRange(block, half, block.length);
            block = nextBlock();
            position = 0;
        }
        int at = position++;
        double angle = Math.PI / 2 * at / half;
        return fading.length == 0 ? block[at] : StrictMath.cos(angle) * fading[at] + StrictMath.sin(angle) * block[at];
    }

    private double[] nextBlock() {
        Fourier fourier = Fourier.of(gains.length);
        double[][] bins = fourier.forward(
                DoubleStream.generate(random::nextGaussian).limit(gains.length).toArray());
        for (double[] part : bins) {
            Arrays.setAll(part, k -> part[k] * gains[k]);
        }
        return fourier.inverse(bins);
    }
}
