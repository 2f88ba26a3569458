package dev.ritmo.signal.changes;

import dev.ritmo.signal.series.Quantiles;
import dev.ritmo.signal.series.RecentSamples;
import dev.ritmo.signal.series.Scratch;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;

/**
 * The level that a channel's divergence must pass: a multiple of its own recent median, and never under a floor.
 *
 * <p>For independent words, 4n × JSD would follow a χ² law. Words overlap, so it does not, and the law only supplies a
 * shape: how the floor and the multiple vary with the alphabet and the half-window. The two margins are empirical.
 */
final class Threshold {

    private static final double TAIL = 1e-6;
    private static final double FLOOR_MARGIN = 1.1;
    private static final double LEARNED_MARGIN = 1.6;
    private static final int REMEMBERED = 150;
    private static final int FEWEST_TO_LEARN_FROM = 20;

    private final double floor;
    private final double multiple;
    private final RecentSamples curve = new RecentSamples(REMEMBERED);
    private double level;

    /** A {@code floor} of 0 asks for one that suits the alphabet and the half-window. */
    Threshold(int alphabetSize, int half, double floor) {
        ChiSquaredDistribution law = new ChiSquaredDistribution(null, alphabetSize - 1);
        double rare = law.inverseCumulativeProbability(1 - TAIL);
        this.floor = floor > 0 ? floor : FLOOR_MARGIN * rare / (4.0 * half);
        this.multiple = LEARNED_MARGIN * rare / law.inverseCumulativeProbability(0.5);
        this.level = this.floor;
    }

    double level() {
        return level;
    }

    /** Learns from a point of the curve. A point above the level counts as the level, which limits a change's pull. */
    void learn(double divergence) {
        curve.add(Math.min(divergence, level));
        recompute();
    }

    double[] save() {
        return curve.toArray();
    }

    void restore(double[] saved) {
        curve.addAll(saved);
        recompute();
    }

    private void recompute() {
        if (curve.size() >= FEWEST_TO_LEARN_FROM) {
            double median = Quantiles.select(Scratch.copy(curve.array(), curve.start(), curve.end()), 0.5);
            // Half of the greatest possible divergence is always a change.
            level = Math.max(floor, Math.min(multiple * median, StrictMath.log(2) / 2));
        }
    }
}
