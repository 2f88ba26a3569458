package dev.ritmo.signal.spikes;

import dev.ritmo.signal.series.Quantiles;
import dev.ritmo.signal.series.Scratch;

/** A block of samples, with the sizes of the steps between them. Step i leads into sample i. */
final class Steps {

    /** The lower quartile of the absolute value of a normal law, in standard deviations. */
    private static final double NORMAL_QUARTILE = 0.3186;

    /** Steps this many times those inside a {@link SpikeFlood}'s core are mostly spikes. */
    private static final double FLOODED = 3.97;

    /** The scale is usually estimated from about this many steps. */
    private static final int SAMPLED = 400;

    private final double[] samples;
    private final double[] sizes;
    private final double smallest;
    private final double typical;
    private final boolean flooded;

    Steps(double[] samples) {
        this(samples, SAMPLED);
    }

    /** Estimates the scale from about {@code sampled} steps. */
    Steps(double[] samples, int sampled) {
        this.samples = samples;
        this.sizes = Scratch.doubles(samples.length);
        double least = Double.POSITIVE_INFINITY;
        for (int i = 1; i < samples.length; i++) {
            sizes[i] = Math.abs(samples[i] - samples[i - 1]);
            if (sizes[i] < least && sizes[i] > 0) {
                least = sizes[i];
            }
        }
        this.smallest = least;
        double usual = Math.max(lowerQuartile(sizes, sampled) / NORMAL_QUARTILE, 1.013 * least);
        double core = Math.max(SpikeFlood.coreStep(samples) / NORMAL_QUARTILE, 1.013 * least);
        this.flooded = usual > FLOODED * core;
        this.typical = flooded ? core : usual;
    }

    /**
     * The quartile holds while spikes spoil up to three steps in four. Steps of 0 are left out, or a clipped stretch
     * would make the rest look like spikes. But where they are the rule, the signal is flat and the rest are spikes.
     */
    private static double lowerQuartile(double[] sizes, int sampled) {
        int stride = sizes.length / sampled | 1;
        double[] moving = Scratch.doubles(sizes.length / stride + 1);
        int count = 0;
        for (int i = 1; i < sizes.length; i += stride) {
            moving[count] = sizes[i];
            count += sizes[i] > 0 ? 1 : 0;
        }
        return 4 * count < moving.length ? 0 : Quantiles.select(moving, count, 0.25);
    }

    boolean isFlooded() {
        return flooded;
    }

    double[] samples() {
        return samples;
    }

    /** The size of a step, or 0 for one outside the block. */
    double size(int step) {
        return step > 0 && step < sizes.length ? sizes[step] : 0;
    }

    /** The largest of the steps from {@code first} to {@code last}. */
    double largest(int first, int last) {
        double largest = 0;
        for (int step = Math.max(1, first); step <= Math.min(last, sizes.length - 1); step++) {
            if (sizes[step] > largest) {
                largest = sizes[step];
            }
        }
        return largest;
    }

    /**
     * The smallest step that is not 0, which for a quantised signal is its resolution. Infinite if the block is flat.
     */
    double smallest() {
        return smallest;
    }

    /** A robust standard deviation of the steps, and at least the resolution. */
    double typical() {
        return typical;
    }
}
