package dev.ritmo.signal.measures;

import dev.ritmo.signal.beats.Beats;
import dev.ritmo.signal.measures.Estimate.Undefined;
import dev.ritmo.signal.series.Moments;
import dev.ritmo.signal.series.Scratch;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of evenly spaced samples, and the work that its measures share.
 *
 * <p>The sort, the template matches, the ordinal patterns, the fluctuation curve, the embedding and the pitch are each
 * computed when first needed, and once. An instance is for one thread.
 */
public final class Window {

    private final double[] samples;
    private final double gain;
    private final double rateHz;
    private final @Nullable Beats beats;
    private final Parameters parameters;
    private final @Nullable Undefined defect;

    private @Nullable Ranking ranking;
    private @Nullable TemplateMatches matches;
    private int @Nullable [] patterns;
    private @Nullable ScalingExponents scaling;
    private @Nullable Shape shape;
    private @Nullable Attractor attractor;
    private @Nullable Acoustics acoustics;

    private Window(double[] given, double rateHz, @Nullable Beats beats, Parameters parameters) {
        double largest = 0;
        boolean varies = false;
        boolean valid = true;
        for (double sample : given) {
            valid &= Double.isFinite(sample);
            largest = Math.abs(sample) > largest ? Math.abs(sample) : largest;
            varies |= sample != given[0];
        }
        if (!valid) {
            defect = Undefined.GAP;
        } else {
            defect = varies ? null : given.length < 2 ? Undefined.SHORT : Undefined.FLAT;
        }
        // Scaling by a power of two is exact, and keeps squares in range whatever the unit.
        this.gain = Math.scalb(1.0, -Math.getExponent(largest));
        this.samples = Scratch.doubles(defect == null ? given.length : 0);
        for (int i = 0; i < samples.length; i++) {
            samples[i] = given[i] * gain;
        }
        this.rateHz = rateHz;
        this.beats = beats;
        this.parameters = parameters;
    }

    /**
     * Returns a window over a copy of a series, for the measures of regularity. A sample that is not finite is invalid.
     */
    public static Window of(double[] samples, Parameters parameters) {
        return new Window(samples, 0, null, parameters);
    }

    /** Returns a window over a waveform, which also has a size and a shape. */
    public static Window of(double[] samples, double rateHz, Parameters parameters) {
        return new Window(samples, rateHz, null, parameters);
    }

    /**
     * Returns a window over beats. Regularity is measured on {@code series}, which is usually their corrected
     * intervals.
     */
    public static Window of(double[] series, Beats beats, Parameters parameters) {
        return new Window(series, 0, beats, parameters);
    }

    /** Computes one measure of this window. */
    public Estimate measure(Measure measure) {
        Measure.Input input = measure.input();
        if (!input.suits(beats != null) || (input != Measure.Input.SERIES && beats == null && !(rateHz > 0))) {
            return Undefined.NOT_APPLICABLE;
        }
        return defect != null && input != Measure.Input.BEATS ? defect : measure.estimate(this);
    }

    /** Scaled, so that the largest is about 1. */
    double[] samples() {
        return samples;
    }

    double[] intervals() {
        return Arrays.stream(samples).map(this::inOwnUnit).toArray();
    }

    boolean hasLags() {
        return parameters.embedding() != null;
    }

    Attractor attractor() {
        if (attractor == null) {
            attractor = new Attractor(samples, parameters);
        }
        return attractor;
    }

    Acoustics acoustics() {
        if (acoustics == null) {
            acoustics = new Acoustics(samples, rateHz);
        }
        return acoustics;
    }

    Beats beats() {
        return Objects.requireNonNull(beats);
    }

    Shape shape() {
        if (shape == null) {
            shape = new Shape(samples, rateHz);
        }
        return shape;
    }

    double inOwnUnit(double scaled) {
        return scaled / gain;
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
            matches = TemplateMatches.count(
                    ranking(),
                    parameters.m(),
                    parameters.r() * Moments.of(samples).deviation());
        }
        return matches;
    }

    int[] patterns() {
        if (patterns == null) {
            double tieBand = parameters.delta() == 0
                    ? 0
                    : parameters.delta() * Moments.of(samples).deviation();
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
}
