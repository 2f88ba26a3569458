package dev.ritmo.signal.measures;

import java.util.function.IntUnaryOperator;

/**
 * Approximate entropy, Φ(m) - Φ(m + 1) (Pincus, 1991).
 *
 * <p>Φ(m) is the mean, over the N - m + 1 templates of length m, of the logarithm of the share of templates within r of
 * each. Self-matches count, so every share is positive.
 */
final class ApproximateEntropy {

    /** One logarithm serves this many counts: their product, below 2^(31 × 32), cannot overflow. */
    private static final int BATCH = 32;

    private ApproximateEntropy() {}

    static Estimate of(Window window) {
        return TemplateMatches.measure(
                window,
                matches -> new Estimate.Value(phi(matches, matches.shortTemplates(), matches::shortMatches)
                        - phi(matches, matches.longTemplates(), matches::longMatches)));
    }

    private static double phi(TemplateMatches all, int templates, IntUnaryOperator matches) {
        double sum = 0;
        for (int start = 0; start < all.places(); start += BATCH) {
            double product = 1;
            for (int i = start; i < Math.min(all.places(), start + BATCH); i++) {
                product *= Math.max(1, matches.applyAsInt(i));
            }
            sum += StrictMath.log(product);
        }
        return sum / templates - StrictMath.log(templates);
    }
}
