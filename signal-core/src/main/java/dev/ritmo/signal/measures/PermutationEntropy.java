package dev.ritmo.signal.measures;

import dev.ritmo.signal.series.Scratch;

/**
 * Permutation entropy (Bandt and Pompe, 2002): the Shannon entropy of the ordinal patterns, divided by ln(d!).
 *
 * <p>It is undefined for a window with fewer patterns than the d! that are possible, which could never reach 1.
 */
final class PermutationEntropy {

    private PermutationEntropy() {}

    static Estimate of(Window window) {
        if (window.stretches().losesMost(window.parameters().patterns().span())) {
            return Estimate.Undefined.GAP;
        }
        int[] patterns = window.patterns();
        int[] counts = Scratch.ints(window.parameters().patterns().size());
        if (patterns.length < counts.length) {
            return Estimate.Undefined.SHORT;
        }
        for (int pattern : patterns) {
            counts[pattern]++;
        }
        double logTotal = Logarithms.of(patterns.length);
        double information = 0;
        for (int count : counts) {
            if (count > 0) {
                information += count * (logTotal - Logarithms.of(count));
            }
        }
        return new Estimate.Value(information / patterns.length / Logarithms.of(counts.length));
    }
}
