package dev.ritmo.signal.pulses;

import dev.ritmo.signal.pulses.PulseWave.Upstroke;
import java.util.Arrays;
import java.util.List;

/**
 * The pulses in the last few seconds of an arterial pressure or a pleth. Nothing depends on the unit or the offset of
 * the samples, and nothing is remembered between calls.
 */
public final class PulseTrain {
    private static final double RATE_SECONDS = 6;

    /** With no pulse for this long there is no rate. */
    private static final double STALE_SECONDS = 4;

    /** At intervals under this, some beats eject too little to show. An interval of so many usual ones hides a beat. */
    private static final double FAST_SECONDS = 0.65;

    private static final double SKIPPED_INTERVALS = 1.5;

    private final double[] ages;
    private final PulseQuality.Verdict verdict;

    private PulseTrain(double[] ages, PulseQuality.Verdict verdict) {
        this.ages = ages;
        this.verdict = verdict;
    }

    /**
     * Finds the pulses of a span.
     *
     * @param samples the last 4 to 10 s, with NaN for lost samples; a shorter span is never regular
     * @param rateHz the samples in a second; the thresholds were set at 50
     */
    public static PulseTrain of(double[] samples, double rateHz) {
        if (!(rateHz > 0) || Double.isInfinite(rateHz)) {
            throw new IllegalArgumentException("the rate must be positive and finite, not " + rateHz);
        }
        PulseWave wave = new PulseWave(samples, rateHz);
        List<Upstroke> pulses = wave.upstrokes();
        double[] ages = new double[pulses.size()];
        Arrays.setAll(ages, i -> wave.seconds(samples.length - pulses.get(i).steepest()));
        return new PulseTrain(ages, PulseQuality.judge(wave, pulses));
    }

    /**
     * Returns the seconds from the steepest point of each pulse's upstroke to the end of the span, oldest first. Unless
     * the train {@linkplain #isRegular is regular}, some may be artefacts.
     */
    public double[] ages() {
        return ages.clone();
    }

    /**
     * Returns the mean rate over the intervals that end in the last 6 s, or NaN if there are none or the last pulse is
     * over 4 s old. A fast rhythm's intervals that skip a beat are left out. Noise has a rate too, so trust this only if the train {@linkplain #isRegular is regular}.
     */
    public double ratePerMinute() {
        int last = ages.length - 1;
        if (last < 1 || ages[last] > STALE_SECONDS) {
            return Double.NaN;
        }
        int first = last - 1;
        while (first > 0 && ages[first] <= RATE_SECONDS) {
            first--;
        }
        double[] intervals = new double[last - first];
        for (int i = first; i < last; i++) {
            intervals[i - first] = ages[i] - ages[i + 1];
        }
        Arrays.sort(intervals);
        double usual = intervals[(intervals.length - 1) / 2];
        double longest = usual < FAST_SECONDS ? SKIPPED_INTERVALS * usual : Double.POSITIVE_INFINITY;
        double seconds = 0;
        int count = 0;
        while (count < intervals.length && intervals[count] <= longest) {
            seconds += intervals[count++];
        }
        return 60 * count / seconds;
    }

    /**
     * Says whether well-formed pulses, alike in shape and size, fill the last 5 s with no pause. False means only that
     * the span proves nothing.
     */
    public boolean isRegular() {
        return verdict == PulseQuality.Verdict.REGULAR;
    }

    PulseQuality.Verdict verdict() {
        return verdict;
    }
}
