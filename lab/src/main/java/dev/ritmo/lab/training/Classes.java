package dev.ritmo.lab.training;

import java.text.Normalizer;
import java.util.List;

/**
 * Which labels make which class. Case does not matter.
 *
 * @param negative none for every label that is not positive
 */
public record Classes(List<String> positive, List<String> negative) {
    /** Says whether a label is one of the positive ones. */
    public boolean isPositive(String label) {
        return positive.stream().anyMatch(each -> each.strip().equalsIgnoreCase(label));
    }

    /** Says whether a label is of either class. */
    public boolean takes(String label) {
        return isPositive(label)
                || negative.isEmpty()
                || negative.stream().anyMatch(each -> each.strip().equalsIgnoreCase(label));
    }

    /**
     * Says whether a label that nobody called negative differs from a positive one only in the form of its letters, or
     * in marks.
     */
    boolean isNearlyPositive(String label) {
        return negative.isEmpty()
                && !bare(label).isEmpty()
                && positive.stream().anyMatch(each -> bare(each).equalsIgnoreCase(bare(label)));
    }

    /** A sign is kept, as -1 is not 1. */
    private static String bare(String label) {
        return Normalizer.normalize(label, Normalizer.Form.NFKD).replaceAll("[^\\p{L}\\p{N}+-]", "");
    }
}
