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
        double entropy = 0;
        for (int count : counts) {
            if (count > 0) {
                double share = (double) count / patterns.length;
                entropy -= share * StrictMath.log(share);
            }
        }
        return new Estimate.Value(entropy / StrictMath.log(counts.length));
    }
}
