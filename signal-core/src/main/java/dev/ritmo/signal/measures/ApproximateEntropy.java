package dev.ritmo.signal.measures;

/**
 * Approximate entropy, Φ(m) - Φ(m + 1) (Pincus, 1991).
 *
 * <p>Φ(m) is the mean, over the N - m + 1 templates of length m, of the logarithm of the share of templates within r of
 * each. Self-matches count, so every share is positive.
 */
final class ApproximateEntropy {

    /** The product of this many counts is below 2^(31 × 32), and cannot overflow. */
    private static final int BATCH = 32;

    private static final double LN_2 = StrictMath.log(2);

    private ApproximateEntropy() {}

    static Estimate of(Window window) {
        return TemplateMatches.measure(window, ApproximateEntropy::of);
    }

    private static Estimate of(TemplateMatches matches) {
        Product shorter = new Product();
        Product longer = new Product();
        for (int start = 0; start < matches.ranks(); start += BATCH) {
            double ofShort = 1;
            double ofLong = 1;
            int end = Math.min(matches.ranks(), start + BATCH);
            for (int rank = start; rank < end; rank++) {
                ofShort *= Math.max(1, matches.shortMatches(rank));
                ofLong *= Math.max(1, matches.longMatches(rank));
            }
            shorter.multiply(ofShort);
            longer.multiply(ofLong);
        }
        return new Estimate.Value(shorter.phi(matches.shortTemplates()) - longer.phi(matches.longTemplates()));
    }

    /** A product of counts with its exponent kept apart, so that one logarithm serves them all. */
    private static final class Product {
        private double fraction = 1;
        private long exponent;

        void multiply(double factor) {
            double product = fraction * factor;
            exponent += Math.getExponent(product);
            fraction = Math.scalb(product, -Math.getExponent(product));
        }

        double phi(int templates) {
            return (StrictMath.log(fraction) + exponent * LN_2) / templates - Logarithms.of(templates);
        }
    }
}
