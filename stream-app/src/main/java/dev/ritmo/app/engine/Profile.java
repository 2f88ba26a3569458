package dev.ritmo.app.engine;

import dev.ritmo.app.alerts.RuleSet;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.changes.ChangeDetector;
import dev.ritmo.signal.words.Alphabet;
import org.jspecify.annotations.Nullable;

/**
 * How one channel is analysed.
 *
 * @param rateHz the analysis rate, or 0 for the device's own
 * @param beats whether an ECG lead is searched for beats
 * @param changes how changes are detected, if they are
 */
public record Profile(
        double rateHz,
        long windowMicros,
        long hopMicros,
        Method method,
        boolean beats,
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

    /** Returns the rate at which a device's samples are measured. Raising a rate more than twofold would invent them. */
    double analysisRateHz(double deviceRateHz) {
        return rateHz == 0 || rateHz > 2 * deviceRateHz ? deviceRateHz : rateHz;
    }
}
