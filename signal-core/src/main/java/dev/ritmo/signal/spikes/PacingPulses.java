package dev.ritmo.signal.spikes;

import java.util.Arrays;
import java.util.BitSet;
import org.apiguardian.api.API;

/**
 * The pulses of a pacemaker in a block of ECG, found by how narrow they are. A monitor's filter widens a pulse of half a
 * millisecond to about ten and makes it ring, so that it is no longer abrupt enough to be a spike.
 *
 * @param certain the peaks that are narrower than any QRS complex
 * @param possible those too that are only as narrow as the narrowest complexes
 */
@API(status = API.Status.INTERNAL)
public record PacingPulses(BitSet certain, BitSet possible) {

    /** Below this rate, width does not tell a pulse from a complex. */
    static final double LOWEST_RATE_HZ = 200;

    /** A peak's height is taken within this on each side. */
    private static final double REACH_SECONDS = 0.024;

    /** A pulse loses most of its height within this on both sides. A newborn's R wave takes half as long again. */
    private static final double CERTAIN_SECONDS = 0.008;

    private static final double POSSIBLE_SECONDS = 0.012;
    private static final double MOST_OF_IT = 0.7;

    private static final double FLANK = 0.12;

    /** A smaller pulse, as a share of the lead's range, could not pass for a beat. */
    private static final double LEAST_HEIGHT = 0.15;

    /** No pacemaker fires so often. More are noise or spikes. */
    private static final int MOST_IN_A_BLOCK = 6;

    static PacingPulses none() {
        return new PacingPulses(new BitSet(), new BitSet());
    }

    /** Finds the pulses from {@code from} on, in a lead whose samples usually span that range. */
    static PacingPulses in(double[] x, int from, double rateHz, double range) {
        PacingPulses found = none();
        int reach = samples(REACH_SECONDS, rateHz);
        int certain = samples(CERTAIN_SECONDS, rateHz);
        int possible = samples(POSSIBLE_SECONDS, rateHz);
        double least = LEAST_HEIGHT * range;
        for (int i = Math.max(reach, from - reach); i < x.length - 3 * reach / 2 && range > 0; i++) {
            if ((x[i] - x[i - possible]) * (x[i] - x[i + possible]) > least * least && isPeak(x, i, reach, possible)) {
                found.possible.set(i);
                found.certain.set(i, isNarrow(x, i, certain, reach) && standsAlone(x, i, certain, reach));
            }
        }
        return found.possible.cardinality() > MOST_IN_A_BLOCK ? none() : found;
    }

    /** Draws a line under each certain pulse that was not repaired as a spike. Its ends are averages, as the samples beside a pulse ring. */
    void erase(double[] x, double rateHz, BitSet repaired) {
        int half = samples(POSSIBLE_SECONDS, rateHz);
        int ring = samples(2 * CERTAIN_SECONDS, rateHz);
        certain.stream()
                .filter(peak -> peak >= half + ring && !repaired.get(peak))
                .forEach(peak -> {
                    double before =
                            Arrays.stream(x, peak - half - ring, peak - half).sum() / ring;
                    double after = Arrays.stream(x, peak + half + 1, peak + half + 1 + ring)
                                    .sum()
                            / ring;
                    for (int i = -half - 1; i <= half + 1 && Double.isFinite(before + after); i++) {
                        x[peak + i] = before + (after - before) * (i + half + 1) / (2 * half + 2);
                    }
                });
    }

    /** It must stand further from the level around it than its own ringing does. */
    private static boolean isPeak(double[] x, int at, int reach, int width) {
        double level = (x[at - reach] + x[at + reach]) / 2;
        double height = Math.abs(x[at] - level);
        for (int k = 1; k <= width; k++) {
            if (!(Math.abs(x[at - k] - level) < height && Math.abs(x[at + k] - level) <= height)) {
                return false;
            }
        }
        return isNarrow(x, at, width, reach);
    }

    /** A paced complex may begin at once, so the fall after the peak is held against the rise to it. */
    private static boolean isNarrow(double[] x, int at, int width, int reach) {
        double sign = Math.signum(x[at] - x[at - width]);
        double height = 0;
        double rise = 0;
        double fall = 0;
        for (int k = 1; k <= reach; k++) {
            height = Math.max(height, sign * (x[at] - x[at - k]));
            rise = k <= width ? height : rise;
            fall = k <= width ? Math.max(fall, sign * (x[at] - x[at + k])) : fall;
        }
        return Math.min(rise, fall) > MOST_OF_IT * height;
    }

    /** So near its peak, an R wave is still on its flanks. A pulse is back at the level before it, about which it rings. */
    private static boolean standsAlone(double[] x, int at, int width, int reach) {
        double level = Arrays.stream(x, at - reach, at - width).sum() / (reach - width);
        double height = x[at] - level;
        return (x[at - width] - level) / height < FLANK && (x[at + width] - level) / height < 2 * FLANK;
    }

    private static int samples(double seconds, double rateHz) {
        return (int) Math.round(seconds * rateHz);
    }
}
