package dev.ritmo.signal.beats;

import org.apiguardian.api.API;

/** Runs of ventricular beats. */
@API(status = API.Status.INTERNAL)
public final class Runs {

    /** A run is this many beats or more, at over 100 a minute (Clifford et al., 2015). */
    public static final int BEATS = 5;

    private static final double LONGEST_MEAN_SECONDS = 0.6;

    private Runs() {}

    /**
     * Returns the geometric mean of the scores of the five beats that end with {@code last}, or 0 if they are too few or
     * too slow. A doubtful beat lowers it a little, and a plainly normal one a lot, so bigeminy is no run.
     *
     * @param seconds the time of each beat
     * @param scores the probability that each is ventricular
     */
    public static double score(double[] seconds, double[] scores, int last) {
        int first = last - BEATS + 1;
        if (first < 0 || seconds[last] - seconds[first] >= (BEATS - 1) * LONGEST_MEAN_SECONDS) {
            return 0;
        }
        double product = 1;
        for (int i = first; i <= last; i++) {
            product *= scores[i];
        }
        return StrictMath.pow(product, 1.0 / BEATS);
    }
}
