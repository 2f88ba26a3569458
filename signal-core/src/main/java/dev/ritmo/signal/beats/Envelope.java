package dev.ritmo.signal.beats;

import java.util.Arrays;

/**
 * How much of a QRS complex one lead shows at each instant, in units of that lead's usual complex.
 *
 * @param height at {@link #RATE_HZ}, with NaN where the lead shows nothing of the heart
 * @param floor the height between the complexes, which is the noise, for each fifth of a second. Where the height is NaN
 *     and the floor is not, samples were lost but the lead was sound
 */
public record Envelope(float[] height, float[] floor) {

    /** The rate at which beats are sought. */
    public static final int RATE_HZ = 100;

    /** The heights for each value of the floor. */
    static final int STEP = RATE_HZ / 5;

    /** Returns an envelope of the same length that shows nothing of the heart. */
    public Envelope hidden() {
        Envelope hidden = new Envelope(new float[height.length], new float[floor.length]);
        Arrays.fill(hidden.height, Float.NaN);
        Arrays.fill(hidden.floor, Float.NaN);
        return hidden;
    }

    boolean isLost(int instant) {
        return Float.isNaN(height[instant]) && !Float.isNaN(floor[instant / STEP]);
    }

    /** The floor at an instant, between its own steps. */
    double floorAt(int instant) {
        double position = Math.max(0, (double) instant / STEP - 0.5);
        int step = (int) position;
        return floor[step] + (position - step) * (floor[Math.min(step + 1, floor.length - 1)] - floor[step]);
    }
}
