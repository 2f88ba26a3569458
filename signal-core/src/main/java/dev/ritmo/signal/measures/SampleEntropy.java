package dev.ritmo.signal.measures;

import dev.ritmo.signal.measures.Estimate.Undefined;

/**
 * Sample entropy, -ln(A / B) (Richman and Moorman, 2000).
 *
 * <p>B counts the pairs among the first N - m templates of length m that lie within r of each other, and A the pairs
 * that still do at length m + 1. Self-matches do not count. It is undefined if A or B is 0.
 */
final class SampleEntropy {

    private SampleEntropy() {}

    static Estimate of(Window window) {
        return TemplateMatches.measure(window, matches -> ofPairs(matches.longPairs(), matches.shortPairs()));
    }

    static Estimate ofPairs(long longPairs, long shortPairs) {
        return longPairs == 0
                ? Undefined.NO_MATCHES
                : new Estimate.Value(-StrictMath.log((double) longPairs / (double) shortPairs));
    }
}
