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
        if (window.length() < window.parameters().m() + 2) {
            return Undefined.SHORT;
        }
        TemplateMatches matches = window.matches();
        int last = matches.templates() - 1;
        long longPairs = 0;
        // The last short template is not one of the N - m: take it out of the others' counts.
        long shortPairs = 1L - matches.shortMatches(last);
        for (int i = 0; i < last; i++) {
            shortPairs += matches.shortMatches(i) - 1;
            longPairs += matches.longMatches(i) - 1;
        }
        return ofPairs(longPairs, shortPairs);
    }

    static Estimate ofPairs(long longPairs, long shortPairs) {
        return longPairs == 0
                ? Undefined.NO_MATCHES
                : new Estimate.Value(-StrictMath.log((double) longPairs / (double) shortPairs));
    }
}
