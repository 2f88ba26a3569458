package dev.ritmo.signal.beats;

import static dev.ritmo.signal.beats.Envelope.RATE_HZ;
import static dev.ritmo.signal.beats.Envelope.STEP;

/**
 * The last seconds of a lead, summarised for each fifth of a second in the lead's own unit. NaN marks a step that shows
 * nothing.
 *
 * @param tops the greatest height of the envelope
 * @param floors its height between the complexes, which is the noise
 * @param swings the signal's range
 * @param levels the signal's first sample
 * @param powers the sum of squares of the band that the envelope is made of
 * @param slopes the same of that band's steps
 */
record LeadSteps(double[] tops, double[] floors, double[] swings, double[] levels, double[] powers, double[] slopes) {

    static final int A_SECOND = RATE_HZ / STEP;

    /** Any rate over 30 a minute puts a beat in so long a block. */
    private static final int BLOCK = 2 * A_SECOND;

    /** Complexes are clear if nearly all of the floor is under this share of them. */
    private static final double CLEAR = 0.13;

    int count() {
        return tops.length;
    }

    /** The first of the steps that make up the last so many seconds. */
    int last(int seconds) {
        return Math.max(0, count() - seconds * A_SECOND);
    }

    /** The usual height of the tallest wave in each of three or more blocks, from a step on. */
    double top(int from) {
        return Present.usualTop(tops, from, Math.min(BLOCK, (count() - from) / 3));
    }

    /** The usual height of a complex from trough to peak. */
    double swing(int from) {
        return Present.usualTop(swings, from, BLOCK);
    }

    double floor(int from, double quantile) {
        return Present.quantile(floors, from, count(), quantile);
    }

    /** The level that the complexes stand on. */
    double centre() {
        return Present.quantile(levels, 0, count(), 0.5);
    }

    boolean isClear(int from) {
        return floor(from, 0.8) < CLEAR * top(from);
    }

    /**
     * Says whether the band's mean frequency, which its slopes show, is above that in the usual tallest waves. Neither
     * the noise between them nor a rare larger wave counts.
     */
    boolean isFasterThan(double frequencyHz, int from) {
        double top = top(from);
        double power = 0;
        double slope = 0;
        for (int k = from; k < count(); k++) {
            if (tops[k] > top / 2 && tops[k] < 2 * top) {
                power += powers[k];
                slope += slopes[k];
            }
        }
        return Math.sqrt(slope / power) > 2 * StrictMath.sin(Math.PI * frequencyHz / RATE_HZ);
    }

    /** Leaves out a step in which the lead does not show the heart. */
    void hide(int step) {
        tops[step] = Double.NaN;
        floors[step] = Double.NaN;
        levels[step] = Double.NaN;
        powers[step] = 0;
        slopes[step] = 0;
    }
}
