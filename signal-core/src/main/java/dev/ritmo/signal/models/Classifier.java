package dev.ritmo.signal.models;

import dev.ritmo.signal.series.Moments;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Bayes's rule over a mixture for each of two classes (Gómez, 2010, section 4.1). With one component each, it is the
 * Gaussian Bayes classifier.
 *
 * @param prior the share of the positive class
 */
public record Classifier(double prior, Mixture positive, Mixture negative) {
    /** The share of each feature's variance, over both classes, that is added to every component's. */
    private static final double RIDGE = 1e-3;

    /** Checks that the prior is between 0 and 1, and that the mixtures have the same features. */
    public Classifier {
        if (!(prior > 0 && prior < 1) || positive.size() != negative.size()) {
            throw new IllegalArgumentException(
                    "a classifier needs a prior between 0 and 1, and two mixtures of one size");
        }
    }

    /**
     * Fits up to so many components to each class, which needs at least one finite point. No feature's unit matters.
     */
    public static Classifier fit(List<double[]> positives, List<double[]> negatives, int components, long seed) {
        double[] ridge = IntStream.range(0, positives.get(0).length)
                .mapToObj(i -> Stream.concat(positives.stream(), negatives.stream())
                        .mapToDouble(point -> point[i])
                        .toArray())
                .mapToDouble(feature -> Arrays.stream(feature).allMatch(value -> value == feature[0])
                        ? 1
                        : Moments.of(feature).deviation())
                .map(deviation -> RIDGE * deviation * deviation)
                .toArray();
        return new Classifier(
                (double) positives.size() / (positives.size() + negatives.size()),
                Mixture.fit(positives, components, ridge, seed),
                Mixture.fit(negatives, components, ridge, seed));
    }

    /**
     * Returns the probability that a point is positive, or NaN if it is so far from both classes that their densities
     * overflow.
     */
    public double probability(double[] point) {
        return 1 / (1 + (1 - prior) / prior * StrictMath.exp(negative.logDensity(point) - positive.logDensity(point)));
    }
}
