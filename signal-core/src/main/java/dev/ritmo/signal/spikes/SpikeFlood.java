package dev.ritmo.signal.spikes;

import dev.ritmo.signal.series.Quantiles;
import dev.ritmo.signal.series.Scratch;
import java.util.Arrays;

/**
 * Recognises a block in which spikes outnumber the signal's own samples, so that most steps say nothing of the signal.
 *
 * <p>Such a block is white, like noise. Unlike noise it has a core, the signal, that is far denser than its spread
 * allows. It cannot be repaired well, but its spikes must be counted, or it would pass for a clean one.
 */
final class SpikeFlood {

    private static final double WHITE_CORRELATION = 0.4;

    /** The central quarter of normal noise reaches 0.32 standard deviations, and of Laplace noise 0.20. */
    private static final double DENSE_CORE = 0.15;

    private static final int FEWEST_STEPS = 8;

    private SpikeFlood() {}

    /** Returns the median step inside the core, or infinity if the block is not white with a dense core. */
    static double coreStep(double[] x) {
        double mean = 0;
        for (double sample : x) {
            mean += sample;
        }
        mean /= x.length;
        double power = 0;
        double lagged = 0;
        for (int i = 1; i < x.length; i++) {
            power += (x[i] - mean) * (x[i] - mean);
            lagged += (x[i] - mean) * (x[i - 1] - mean);
        }
        if (Math.abs(lagged) >= WHITE_CORRELATION * power) {
            return Double.POSITIVE_INFINITY;
        }
        double median = Quantiles.median(x);
        double[] sizes = Scratch.doubles(x.length);
        Arrays.setAll(sizes, i -> Math.abs(x[i] - median));
        double reach = 1.001 * Quantiles.select(sizes, 0.25);
        int steps = 0;
        for (int i = 1; i < x.length; i++) {
            if (Math.abs(x[i] - median) <= reach && Math.abs(x[i - 1] - median) <= reach) {
                sizes[steps++] = Math.abs(x[i] - x[i - 1]);
            }
        }
        return reach < DENSE_CORE * Math.sqrt(power / x.length) && steps >= FEWEST_STEPS
                ? Quantiles.select(sizes, steps, 0.5)
                : Double.POSITIVE_INFINITY;
    }
}
