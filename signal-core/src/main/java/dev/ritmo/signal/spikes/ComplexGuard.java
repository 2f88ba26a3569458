package dev.ritmo.signal.spikes;

import dev.ritmo.signal.series.Quantiles;
import java.util.Arrays;

/**
 * Keeps the search from taking QRS complexes for spikes in a slowly sampled ECG, where a complex is only a few samples
 * wide. A repair that could be of a complex's peak is undone, at the price of leaving some small spikes in.
 *
 * <p>The rates and ratios were set on MIT-BIH records from which samples had been dropped, with no filter.
 */
final class ComplexGuard {

    /** From this rate on, the shoulders of a complex protect it in the search itself. */
    static final double NEEDED_BELOW_HZ = 200;

    /** Below this rate a complex can be a single sample, which has the very shape of a spike. */
    private static final double SHOULDERS_FROM_HZ = 100;

    /** A peak this many times the lead's usual range outside that range is no complex. */
    private static final double BEYOND = 0.97;

    /** Nor is one that stands this many times the steps around it. */
    private static final double ABRUPT = 15.9;

    /** No heart has so many complexes a second. Among so many spikes, leaving the small ones in would do more harm. */
    private static final double CROWDED_A_SECOND = 5;

    /** At 20 beats a minute, a third of the seconds still have a complex. */
    private static final double WITH_COMPLEX = 0.75;

    private static final int FEWEST_SECONDS = 3;
    private static final int SHOULDER = 2;

    private final double rateHz;
    private final boolean hasShoulders;
    private final Range usual = new Range();

    /** {@code extremes} are the lowest and the highest sample of each of the last seconds, in pairs. */
    ComplexGuard(double rateHz, double[] extremes) {
        this.rateHz = rateHz;
        this.hasShoulders = rateHz >= SHOULDERS_FROM_HZ;
        if (extremes.length >= 2 * FEWEST_SECONDS) {
            double[] depths = new double[extremes.length / 2];
            double[] heights = new double[depths.length];
            Arrays.setAll(depths, i -> -extremes[2 * i]);
            Arrays.setAll(heights, i -> extremes[2 * i + 1]);
            // Without shoulders the samples often miss a peak, so only the tallest second shows its height.
            double share = hasShoulders ? WITH_COMPLEX : 1;
            usual.include(-Quantiles.select(depths, share));
            usual.include(Quantiles.select(heights, share));
        }
    }

    /** Undoes each repair in {@code clean} that may have cut a complex of the {@code original}. */
    void restoreComplexes(double[] original, double[] clean) {
        if (hasShoulders && runsIn(original, clean) > CROWDED_A_SECOND * Math.max(1, original.length / rateHz)) {
            return;
        }
        double[] proposed = clean.clone();
        for (int i = 0; i < original.length; i++) {
            if (proposed[i] != original[i] && !isBeyond(original[i]) && !isAbrupt(original, proposed, i)) {
                clean[i] = original[i];
            }
        }
    }

    /** Says whether samples that look spiky are worth a search, which they are not if it would all be undone. */
    boolean isWorthSearching(double[] samples) {
        return hasShoulders || Arrays.stream(samples).anyMatch(this::isBeyond);
    }

    private static int runsIn(double[] original, double[] clean) {
        int runs = 0;
        for (int i = 1; i < original.length; i++) {
            runs += clean[i] != original[i] && clean[i - 1] == original[i - 1] ? 1 : 0;
        }
        return runs;
    }

    private boolean isBeyond(double sample) {
        return usual.width() > 0 && usual.distanceTo(sample) > BEYOND * usual.width();
    }

    /** A spike lifts its samples alike. A complex that was cut whole has been lifted by different amounts. */
    private boolean isAbrupt(double[] original, double[] proposed, int at) {
        double lift = original[at] - proposed[at];
        double around = 0;
        for (int i = Math.max(1, at - SHOULDER); i <= Math.min(original.length - 1, at + SHOULDER + 1); i++) {
            around = Math.max(around, Math.abs(proposed[i] - proposed[i - 1]));
        }
        for (int i = Math.max(0, at - 1); i <= Math.min(original.length - 1, at + 1); i++) {
            double beside = original[i] - proposed[i];
            around = isBeyond(original[i])
                    ? around
                    : Math.max(around, Math.min(Math.abs(beside), Math.abs(beside - lift)));
        }
        return hasShoulders && Math.abs(lift) > ABRUPT * around;
    }
}
