package dev.ritmo.signal.measures;

import dev.ritmo.signal.series.RecentSamples;
import dev.ritmo.signal.words.Histogram;
import dev.ritmo.signal.words.OrdinalPatterns;

/** Permutation entropy of the last N samples of a stream, in O(1) a sample and without drift. */
public final class SlidingPermutationEntropy {

    private final OrdinalPatterns patterns;
    private final RecentSamples window;
    private final Histogram histogram;

    /** Creates an empty window of {@code length} samples. */
    public SlidingPermutationEntropy(int length, OrdinalPatterns patterns) {
        int capacity = length - patterns.span() + 1;
        if (capacity < patterns.size()) {
            throw new IllegalArgumentException("length must be at least " + (patterns.size() + patterns.span() - 1)
                    + " for " + patterns + ", not " + length);
        }
        this.patterns = patterns;
        this.window = new RecentSamples(length);
        this.histogram = new Histogram(patterns.size(), capacity);
    }

    /** Adds a sample. One that is not finite empties the window, as no pattern may span a gap. */
    public void add(double sample) {
        if (!Double.isFinite(sample)) {
            window.clear();
            histogram.clear();
            return;
        }
        if (window.isFull()) {
            histogram.remove(patterns.code(window.array(), window.start()));
        }
        window.add(sample);
        if (window.size() >= patterns.span()) {
            histogram.add(patterns.code(window.array(), window.end() - patterns.span()));
        }
    }

    /** Returns the entropy of the window, which is undefined until the window is full, and while it is flat. */
    public Estimate estimate() {
        if (!window.isFull()) {
            return Estimate.Undefined.SHORT;
        }
        return window.isFlat()
                ? Estimate.Undefined.FLAT
                : new Estimate.Value(histogram.entropy() / StrictMath.log(patterns.size()));
    }
}
