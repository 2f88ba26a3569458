package dev.ritmo.signal.measures;

import dev.ritmo.signal.series.RecentSamples;

/**
 * Sample entropy of the last N samples of a stream, for a tolerance that is fixed in the signal's unit.
 *
 * <p>Only the template that enters and the one that leaves are compared with the rest, so a sample costs O(N). The pair
 * counts are integers, so the result never drifts. This suits a value for every sample. With a hop of many samples, or
 * a tolerance that follows the window's standard deviation, use {@link Window}.
 */
public final class SlidingSampleEntropy {

    private final int m;
    private final double tolerance;
    private final RecentSamples window;
    private long shortPairs;
    private long longPairs;

    /** Creates an empty window of {@code length} samples, for templates of {@code m} samples. */
    public SlidingSampleEntropy(int length, int m, double tolerance) {
        if (m < 1 || length < m + 2 || !(tolerance >= 0)) {
            throw new IllegalArgumentException("need m >= 1, length >= m + 2 and tolerance >= 0, not m = " + m
                    + ", length = " + length + " and tolerance = " + tolerance);
        }
        this.m = m;
        this.tolerance = tolerance;
        this.window = new RecentSamples(length);
    }

    /** Adds a sample. One that is not finite empties the window, as no template may span a gap. */
    public void add(double sample) {
        if (!Double.isFinite(sample)) {
            window.clear();
            shortPairs = 0;
            longPairs = 0;
            return;
        }
        if (window.isFull()) {
            countPairsWith(window.start(), -1);
        }
        window.add(sample);
        if (window.size() > m) {
            countPairsWith(window.end() - m - 1, 1);
        }
    }

    /** Returns the entropy of the window, which is undefined until the window is full, and while it is flat. */
    public Estimate estimate() {
        if (!window.isFull()) {
            return Estimate.Undefined.SHORT;
        }
        return window.isFlat() ? Estimate.Undefined.FLAT : SampleEntropy.ofPairs(longPairs, shortPairs);
    }

    private void countPairsWith(int template, int sign) {
        double[] x = window.array();
        for (int other = window.start(); other < window.end() - m; other++) {
            int agreeing = 0;
            while (agreeing <= m && Math.abs(x[template + agreeing] - x[other + agreeing]) <= tolerance) {
                agreeing++;
            }
            if (agreeing >= m && other != template) {
                shortPairs += sign;
                longPairs += agreeing > m ? sign : 0;
            }
        }
    }
}
