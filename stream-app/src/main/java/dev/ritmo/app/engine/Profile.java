package dev.ritmo.app.engine;

import dev.ritmo.app.alerts.RuleSet;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.changes.ChangeDetector;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.words.Alphabet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one channel is analysed.
 *
 * @param rateHz the analysis rate, or 0 for the device's own
 * @param cadenceMicros the least time between two windows that get the costly measures
 * @param dehum whether mains hum is taken out
 * @param beats whether an ECG lead is searched for beats
 * @param pulses whether a channel of the kind {@code other} is searched for pulses, or null to go by its name
 * @param changes how changes are detected, if they are
 */
public record Profile(
        double rateHz,
        long windowMicros,
        long hopMicros,
        long cadenceMicros,
        boolean dehum,
        WindowAnalysis analysis,
        boolean beats,
        @Nullable Boolean pulses,
        @Nullable Changes changes,
        RuleSet rules) {

    /** The most samples in a window at its analysis rate. */
    public static final int MOST_SAMPLES = 100_000;

    /** The settings of change detection. A {@code floor} of 0 is chosen to suit the rest. */
    public record Changes(Alphabet alphabet, long halfMicros, double floor) {

        /** The rate that an RR channel's half-window is counted at. */
        public static final double BEATS_A_SECOND = 1;

        /**
         * Returns a detector for samples at that rate.
         *
         * @throws IllegalArgumentException if a half-window would hold too few samples, or too many
         */
        public ChangeDetector detector(double rateHz) {
            return new ChangeDetector(alphabet, (int) Math.round(rateHz * (double) halfMicros / Micros.SECOND), floor);
        }
    }

    /**
     * Creates a profile that takes out mains hum.
     *
     * @deprecated use the constructor that takes a {@link WindowAnalysis}
     */
    @Deprecated
    public Profile(
            double rateHz,
            long windowMicros,
            long hopMicros,
            long cadenceMicros,
            Method method,
            boolean beats,
            @Nullable Changes changes,
            RuleSet rules) {
        this(rateHz, windowMicros, hopMicros, cadenceMicros, true, method.analysis(), beats, null, changes, rules);
    }

    /**
     * The former name of {@link #analysis}.
     *
     * @deprecated use {@link #analysis}
     */
    @Deprecated
    public Method method() {
        return Method.of(analysis);
    }

    /**
     * Returns the rate at which a device's samples are measured. Raising a rate more than twofold would invent them.
     */
    public double analysisRateHz(double deviceRateHz) {
        return rateHz == 0 || rateHz > 2 * deviceRateHz ? deviceRateHz : rateHz;
    }

    /** Returns the same with another analysis. */
    public Profile with(WindowAnalysis other) {
        return new Profile(rateHz, windowMicros, hopMicros, cadenceMicros, dehum, other, beats, pulses, changes, rules);
    }

    /**
     * Returns the same with another method.
     *
     * @deprecated use {@link #with(WindowAnalysis)}
     */
    @Deprecated
    public Profile with(Method other) {
        return with(other.analysis());
    }

    /**
     * Returns a profile that takes just those measures of every window, a hop apart. It has no models, changes or
     * rules.
     */
    public Profile measuring(List<Measure> measures, long hop, boolean seeksBeats) {
        WindowAnalysis bare = new WindowAnalysis(
                analysis.despike(),
                analysis.denoise(),
                analysis.cycles() && !measures.isEmpty(),
                analysis.limits(),
                measures,
                analysis.parameters(),
                List.of());
        return new Profile(
                rateHz, windowMicros, hop, hop, dehum, bare, beats && seeksBeats, false, null, rules.withoutRules());
    }
}
