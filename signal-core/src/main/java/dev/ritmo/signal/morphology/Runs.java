package dev.ritmo.signal.morphology;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** Runs of ventricular beats. */
public final class Runs {

    /**
     * One beat.
     *
     * @param ventricular the probability that it is
     * @param noise that of the leads around it, in units of their usual complexes
     * @param repeats its correlation with the beat before
     */
    public record Beat(double seconds, double ventricular, double noise, double repeats) {

        /** Returns a beat from its {@link BeatClassifier#FEATURES}, which may be none. */
        public static Beat of(double seconds, double ventricular, double[] features) {
            return features.length == 0
                    ? new Beat(seconds, ventricular, 0, 0)
                    : new Beat(seconds, ventricular, features[NOISE], features[REPEATS]);
        }
    }

    /** A run is this many beats or more, at over 100 a minute (Clifford et al., 2015). */
    public static final int BEATS = 5;

    /** The signal before a run is judged by this many beats. */
    public static final int BEATS_BEFORE = 10;

    private static final double LONGEST_MEAN_SECONDS = 0.6;

    /** Of the runs that electrode motion fakes, nine in ten follow more noise than this, and are less alike than that. */
    private static final double CLEAN = 0.11;

    private static final double ALIKE = 0.85;

    private static final int NOISE = BeatClassifier.FEATURES.indexOf("noise");
    private static final int REPEATS = BeatClassifier.FEATURES.indexOf("repeats");

    private Runs() {}

    /**
     * Returns the geometric mean of the probabilities of the five beats that end with {@code last}. A doubtful beat
     * lowers it a little, and a plainly normal one a lot, so bigeminy is no run. It is 0 if they are too few or too slow,
     * or if they follow noise and are unlike each other.
     */
    public static double score(List<Beat> beats, int last) {
        int first = last - BEATS + 1;
        if (first < 0 || beats.get(last).seconds() - beats.get(first).seconds() >= (BEATS - 1) * LONGEST_MEAN_SECONDS) {
            return 0;
        }
        double noise = mean(beats.subList(Math.max(0, first - BEATS_BEFORE), first), Beat::noise);
        if (noise > CLEAN && mean(beats.subList(first + 1, last + 1), Beat::repeats) < ALIKE) {
            return 0;
        }
        double product = 1;
        for (int i = first; i <= last; i++) {
            product *= beats.get(i).ventricular();
        }
        return StrictMath.pow(product, 1.0 / BEATS);
    }

    private static double mean(List<Beat> beats, ToDoubleFunction<Beat> value) {
        double sum = 0;
        for (Beat beat : beats) {
            sum += value.applyAsDouble(beat);
        }
        return sum / Math.max(1, beats.size());
    }
}
