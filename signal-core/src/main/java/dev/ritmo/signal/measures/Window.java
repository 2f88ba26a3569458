package dev.ritmo.signal.measures;

import dev.ritmo.signal.measures.Estimate.Undefined;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of evenly spaced samples, and the work that its measures share.
 *
 * <p>The sort, the template matches, the ordinal patterns and the fluctuation curve are each computed when first needed,
 * and once. An instance is for one thread.
 */
public final class Window {

    private final double[] samples;
    private final Parameters parameters;
    private final @Nullable Undefined defect;

    private @Nullable Ranking ranking;
    private @Nullable TemplateMatches matches;
    private int @Nullable [] patterns;
    private @Nullable ScalingExponents scaling;

    private Window(double[] samples, Parameters parameters, @Nullable Undefined defect) {
        this.samples = samples;
        this.parameters = parameters;
        this.defect = defect;
    }

    /** Returns a window over a copy of the samples. A sample that is not finite is invalid. */
    public static Window of(double[] samples, Parameters parameters) {
        double largest = 0;
        boolean varies = false;
        for (double sample : samples) {
            if (!Double.isFinite(sample)) {
                return new Window(new double[0], parameters, Undefined.GAP);
            }
            if (Math.abs(sample) > largest) {
                largest = Math.abs(sample);
            }
            varies |= sample != samples[0];
        }
        if (!varies) {
            return new Window(new double[0], parameters, samples.length < 2 ? Undefined.SHORT : Undefined.FLAT);
        }
        // Scaling by a power of two is exact, and keeps squares in range whatever the unit.
        double gain = Math.scalb(1.0, -Math.getExponent(largest));
        double[] scaled = new double[samples.length];
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = samples[i] * gain;
        }
        return new Window(scaled, parameters, null);
    }

    /** Computes one measure of this window. */
    public Estimate measure(Measure measure) {
        return defect != null ? defect : measure.estimate(this);
    }

    int length() {
        return samples.length;
    }

    Parameters parameters() {
        return parameters;
    }

    Ranking ranking() {
        if (ranking == null) {
            ranking = Ranking.of(samples);
        }
        return ranking;
    }

    TemplateMatches matches() {
        if (matches == null) {
            matches = TemplateMatches.count(ranking(), parameters.m(), parameters.r() * standardDeviation());
        }
        return matches;
    }

    int[] patterns() {
        if (patterns == null) {
            double tieBand = parameters.delta() == 0 ? 0 : parameters.delta() * standardDeviation();
            patterns = parameters.patterns().codes(samples, tieBand);
        }
        return patterns;
    }

    ScalingExponents scaling() {
        if (scaling == null) {
            scaling = DetrendedFluctuation.of(samples, parameters.dfaOrder(), parameters.dfaScales());
        }
        return scaling;
    }

    /** The population standard deviation, by two passes. */
    private double standardDeviation() {
        double sum = 0;
        for (double sample : samples) {
            sum += sample;
        }
        double mean = sum / samples.length;
        double squares = 0;
        for (double sample : samples) {
            squares += (sample - mean) * (sample - mean);
        }
        return Math.sqrt(squares / samples.length);
    }
}
