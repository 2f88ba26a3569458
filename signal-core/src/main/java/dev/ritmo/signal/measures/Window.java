package dev.ritmo.signal.measures;

import dev.ritmo.signal.beats.Beats;
import dev.ritmo.signal.measures.Estimate.Undefined;
import dev.ritmo.signal.series.Moments;
import dev.ritmo.signal.series.Quantiles;
import dev.ritmo.signal.series.Scratch;
import dev.ritmo.signal.words.OrdinalPatterns;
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

    /** Scaled, with NaN where a sample is missing. */
    private final double[] timeline;

    /** Those of the timeline that are there, end to end. */
    private final double[] samples;

    private final Stretches stretches;
    private final double gain;
    private final double rateHz;
    private final @Nullable Beats beats;
    private final Parameters parameters;
    private final @Nullable Undefined defect;

    private WindowSeries.@Nullable Visit visit;
    private double deviation = Double.NaN;
    private @Nullable Window longestStretch;
    private @Nullable Ranking ranking;
    private @Nullable TemplateMatches matches;
    private int @Nullable [] patterns;
    private @Nullable ScalingExponents scaling;
    private @Nullable Shape shape;
    private @Nullable Estimate ventricularScore;
    private @Nullable Attractor attractor;
    private @Nullable Acoustics acoustics;

    private Window(double[] given, boolean acrossGaps, double rateHz, @Nullable Beats beats, Parameters parameters) {
        double largest = largestMagnitude(given);
        this.stretches = acrossGaps && Double.isNaN(largest) ? Stretches.of(given) : Stretches.unbroken(given.length);
        double[] present = stretches.joined(given);
        if (stretches.hasGaps()) {
            largest = largestMagnitude(present);
        }
        if (!Double.isFinite(largest) || (present.length == 0 && stretches.hasGaps())) {
            defect = Undefined.GAP;
        } else {
            defect = varies(present) ? null : given.length < 2 ? Undefined.SHORT : Undefined.FLAT;
        }
        // Scaling by a power of two is exact, and keeps squares in range whatever the unit.
        this.gain = Math.scalb(1.0, -Math.getExponent(largest));
        this.timeline = scaled(given, gain);
        this.samples = stretches.joined(timeline);
        this.rateHz = rateHz;
        this.beats = beats;
        this.parameters = parameters;
    }

    /** Not finite if any sample is not. The bits of magnitudes are in the order of their values, with NaN last. */
    private static double largestMagnitude(double[] samples) {
        long largest = 0;
        for (double sample : samples) {
            largest = Math.max(largest, Double.doubleToRawLongBits(sample) & Long.MAX_VALUE);
        }
        return Double.longBitsToDouble(largest);
    }

    private static boolean varies(double[] samples) {
        for (double sample : samples) {
            if (sample != samples[0]) {
                return true;
            }
        }
        return false;
    }

    private static double[] scaled(double[] samples, double gain) {
        double[] scaled = Scratch.copy(samples);
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] *= gain;
        }
        return scaled;
    }

    /**
     * Returns a window over a copy of a series, for the measures of regularity. A sample that is not finite is invalid.
     */
    public static Window of(double[] samples, Parameters parameters) {
        return of(samples, 0, parameters);
    }

    /** Returns a window over a waveform, which also has a size and a shape. */
    public static Window of(double[] samples, double rateHz, Parameters parameters) {
        return new Window(samples, false, rateHz, null, parameters);
    }

    /**
     * Returns a window over beats. Regularity is measured on {@code series}, which is usually their corrected
     * intervals.
     */
    public static Window of(double[] series, Beats beats, Parameters parameters) {
        return new Window(series, false, 0, beats, parameters);
    }

    /**
     * Returns a window over a waveform in which NaN marks a missing sample. With none missing it gives what {@link
     * #of(double[], double, Parameters)} gives, bit for bit. An infinite sample still makes every measure {@code GAP}.
     *
     * <p>Nothing is filled in. Templates, ordinal patterns and slopes that touch a gap are left out, and DFA's boxes
     * are moved clear of it. The measures of regularity need half of the window, and those of shape need two of the
     * last four seconds. Any other measure is of the longest unbroken stretch, if that is more than half of the window.
     * A measure that is left with too little is {@code GAP}.
     */
    public static Window acrossGaps(double[] samples, double rateHz, Parameters parameters) {
        return new Window(samples, true, rateHz, null, parameters);
    }

    /** Computes one measure of this window. */
    public Estimate measure(Measure measure) {
        Measure.Input input = measure.input();
        if (!input.suits(beats != null) || (input != Measure.Input.SERIES && beats == null && !(rateHz > 0))) {
            return Undefined.NOT_APPLICABLE;
        }
        if (stretches.hasGaps() && defect != Undefined.GAP) {
            return measureAcrossGaps(measure);
        }
        return defect != null && input != Measure.Input.BEATS ? defect : measure.estimate(this);
    }

    private Estimate measureAcrossGaps(Measure measure) {
        if (measure.input() == Measure.Input.WAVEFORM || measure.input() == Measure.Input.CHANNELS) {
            return measure.estimate(this);
        }
        if (stretches.losesMost(1)) {
            return Undefined.GAP;
        }
        if (defect != null) {
            return defect;
        }
        return measure.crossesGaps(parameters) ? measure.estimate(this) : measureLongestStretch(measure);
    }

    private Estimate measureLongestStretch(Measure measure) {
        if (longestStretch == null) {
            int stretch = stretches.dominant();
            if (stretch < 0) {
                return Undefined.GAP;
            }
            longestStretch =
                    of(Scratch.copy(timeline, stretches.from(stretch), stretches.to(stretch)), rateHz, parameters);
        }
        return longestStretch.measure(measure);
    }

    void reuse(WindowSeries.Visit cache) {
        this.visit = cache;
    }

    Stretches stretches() {
        return stretches;
    }

    /** Those that are there, scaled so that the largest is about 1. */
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

    /** An urgent rule and the window's event both ask for it. */
    Estimate ventricularScore() {
        if (ventricularScore == null) {
            ventricularScore = shape().measure(VentricularScore::of);
        }
        return ventricularScore;
    }

    Shape shape() {
        if (shape == null) {
            shape = new Shape(timeline, stretches.hasGaps(), rateHz);
        }
        return shape;
    }

    double inOwnUnit(double scaled) {
        return scaled / gain;
    }

    Parameters parameters() {
        return parameters;
    }

    Ranking ranking() {
        if (ranking == null) {
            ranking = visit == null ? Ranking.of(samples) : visit.ranking(samples);
        }
        return ranking;
    }

    /** The sample of that rank. One or two are found sooner by selection than by a sort that nothing else needs. */
    double sampleOfRank(int rank) {
        return ranking == null && parameters.beta() <= 3
                ? Scratch.during(() -> Quantiles.select(Scratch.copy(samples), (rank + 0.5) / samples.length))
                : ranking().sorted()[rank];
    }

    TemplateMatches matches() {
        if (matches == null) {
            matches = new TemplateMatches(ranking(), stretches, parameters.m(), parameters.r() * deviation());
        }
        return matches;
    }

    private double deviation() {
        if (Double.isNaN(deviation)) {
            deviation = Moments.of(samples).deviation();
        }
        return deviation;
    }

    /** Those that touch no gap. */
    int[] patterns() {
        if (patterns == null) {
            OrdinalPatterns alphabet = parameters.patterns();
            int[] codes = visit != null && parameters.delta() == 0
                    ? visit.patterns(samples, alphabet)
                    : alphabet.codes(samples, parameters.delta() == 0 ? 0 : parameters.delta() * deviation());
            patterns = stretches.unbrokenWords(codes, alphabet.span());
        }
        return patterns;
    }

    ScalingExponents scaling() {
        if (scaling == null) {
            scaling = DetrendedFluctuation.of(timeline, stretches, parameters.dfaOrder(), parameters.dfaScales());
        }
        return scaling;
    }
}
