package dev.ritmo.signal.models;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.ml.clustering.Clusterable;
import org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer;
import org.apache.commons.math3.ml.distance.EuclideanDistance;
import org.apache.commons.math3.random.Well19937c;

/**
 * A mixture of Gaussians with full covariances, fitted by expectation-maximisation (Dempster, Laird and Rubin, 1977)
 * from a k-means++ start. The fit in Commons Math takes neither a single feature nor collinear ones, and measures are
 * often that.
 */
public record Mixture(List<Gaussian> components) {
    private static final int MOST_ROUNDS = 100;

    /** The gain in mean log likelihood at which a fit has settled. */
    private static final double SETTLED = 1e-4;

    /** Checks that there are components, all of one size, whose weights add up to 1. */
    public Mixture {
        components = List.copyOf(components);
        if (components.stream()
                                .map(component -> component.mean().length)
                                .distinct()
                                .count()
                        != 1
                || Math.abs(components.stream().mapToDouble(Gaussian::weight).sum() - 1) > 1e-6) {
            throw new IllegalArgumentException("a mixture needs components of one size, whose weights add up to 1");
        }
    }

    /** Fits at most so many components. One that is left with less than a point is dropped. */
    static Mixture fit(List<double[]> points, int most, double[] ridge, long seed) {
        List<double[]> shares = start(points, Math.min(most, points.size()), ridge, seed);
        double before = Double.NEGATIVE_INFINITY;
        for (int round = 1; ; round++) {
            Mixture mixture = new Mixture(shares.stream()
                    .map(each -> Gaussian.fit(points, each, ridge))
                    .toList());
            List<double[]> logs = mixture.components.stream()
                    .map(component ->
                            points.stream().mapToDouble(component::logDensity).toArray())
                    .toList();
            double likelihood = normalise(logs, shares);
            if (likelihood - before < SETTLED || round == MOST_ROUNDS) {
                return mixture;
            }
            List<double[]> kept = shares.stream()
                    .filter(each -> Arrays.stream(each).sum() >= 0.5)
                    .toList();
            if (kept.size() < shares.size()) {
                List<double[]> all = shares;
                normalise(kept.stream().map(each -> logs.get(all.indexOf(each))).toList(), kept);
                likelihood = Double.NEGATIVE_INFINITY;
            }
            shares = kept;
            before = likelihood;
        }
    }

    /** Returns the number of features. */
    public int size() {
        return components.get(0).mean().length;
    }

    double logDensity(double[] point) {
        return logSum(components.stream()
                .mapToDouble(component -> component.logDensity(point))
                .toArray());
    }

    /** Writes each component's share of each point, and returns the mean log likelihood. */
    private static double normalise(List<double[]> logs, List<double[]> shares) {
        int count = logs.get(0).length;
        double[] ofPoint = new double[logs.size()];
        double likelihood = 0;
        for (int n = 0; n < count; n++) {
            for (int k = 0; k < ofPoint.length; k++) {
                ofPoint[k] = logs.get(k)[n];
            }
            double total = logSum(ofPoint);
            for (int k = 0; k < ofPoint.length; k++) {
                shares.get(k)[n] = StrictMath.exp(ofPoint[k] - total);
            }
            likelihood += total / count;
        }
        return likelihood;
    }

    private static double logSum(double[] logs) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double log : logs) {
            largest = Math.max(largest, log);
        }
        double sum = 0;
        for (double log : logs) {
            sum += StrictMath.exp(log - largest);
        }
        return largest + StrictMath.log(sum);
    }

    /**
     * Each point belongs to its cluster alone. The ridge is in proportion to each feature's variance, so it serves as
     * their scale.
     */
    private static List<double[]> start(List<double[]> points, int clusters, double[] ridge, long seed) {
        record Scaled(int number, double[] point) implements Clusterable {
            @Override
            public double[] getPoint() {
                return point;
            }
        }
        List<Scaled> scaled = IntStream.range(0, points.size())
                .mapToObj(n -> new Scaled(
                        n,
                        IntStream.range(0, ridge.length)
                                .mapToDouble(i -> points.get(n)[i] / Math.sqrt(ridge[i]))
                                .toArray()))
                .toList();
        int distinct = (int) scaled.stream()
                .map(each -> Arrays.toString(each.point()))
                .distinct()
                .limit(clusters)
                .count();
        return new KMeansPlusPlusClusterer<Scaled>(distinct, 10, new EuclideanDistance(), new Well19937c(seed))
                .cluster(scaled).stream()
                        .filter(cluster -> !cluster.getPoints().isEmpty())
                        .map(cluster -> {
                            double[] shares = new double[points.size()];
                            cluster.getPoints().forEach(member -> shares[member.number()] = 1);
                            return shares;
                        })
                        .toList();
    }
}
