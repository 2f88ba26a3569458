package dev.ritmo.signal.models;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * Fits {@link BoostedTrees} by Newton steps on the logistic loss, with each feature cut into quantile bins. The same
 * examples in the same order give the same model.
 *
 * @param trees how many are fitted
 * @param depth the levels of each, from 1 to 8
 * @param learningRate the share of each Newton step that is taken
 * @param leastLeafShare the least share of the examples' weight in a leaf
 * @param directions 1 for a feature whose rise may only raise the probability at a split, and -1 for the reverse. Few
 *     patients then cannot teach what is known to be false
 */
@API(status = API.Status.INTERNAL)
public record Boosting(
        int trees, int depth, double learningRate, double leastLeafShare, Map<String, Integer> directions) {

    /** Creates settings under which any feature may work either way. */
    public Boosting(int trees, int depth, double learningRate, double leastLeafShare) {
        this(trees, depth, learningRate, leastLeafShare, Map.of());
    }

    /** A point, whether it is of the positive class, and how much it counts. */
    public record Example(double[] point, boolean positive, double weight) {}

    private static final int BINS = 48;

    /** Each tree chooses among this share of the features, so that no one of them carries the model. */
    private static final double FEATURE_SHARE = 0.6;

    /** Keeps the step of a nearly pure leaf finite, as a share of the examples' weight. */
    private static final double RIDGE_SHARE = 1e-4;

    /**
     * Fits a model of those features.
     *
     * @throws IllegalArgumentException unless there are examples of both classes
     */
    public BoostedTrees fit(List<String> features, List<Example> examples) {
        if (examples.stream().map(Example::positive).distinct().count() < 2) {
            throw new IllegalArgumentException("a model needs examples of both classes");
        }
        Fit fit = new Fit(this, features, examples);
        Random random = new Random(1);
        List<BoostedTrees.Tree> fitted = new ArrayList<>();
        for (int i = 0; i < trees; i++) {
            fitted.add(fit.next(IntStream.range(0, features.size())
                    .filter(feature -> random.nextDouble() < FEATURE_SHARE)
                    .toArray()));
        }
        return new BoostedTrees(features, depth, fitted);
    }

    /** The examples in bins, and the log-odds that the trees so far give them. */
    private static final class Fit {
        private final Boosting settings;
        private final List<Example> examples;
        private final int[] directions;
        private final float[][] edges;
        private final byte[][] bins;
        private final double[] logOdds;
        private final double totalWeight;

        /** For each example, the loss's gradient, its curvature and the weight. */
        private final double[] terms;

        private final int[] nodeOf;

        Fit(Boosting settings, List<String> names, List<Example> examples) {
            int features = names.size();
            this.directions = names.stream()
                    .mapToInt(name -> settings.directions().getOrDefault(name, 0))
                    .toArray();
            this.settings = settings;
            this.examples = examples;
            this.edges = new float[features][];
            this.bins = new byte[features][examples.size()];
            this.logOdds = new double[examples.size()];
            this.totalWeight = examples.stream().mapToDouble(Example::weight).sum();
            this.terms = new double[3 * examples.size()];
            this.nodeOf = new int[examples.size()];
            for (int feature = 0; feature < features; feature++) {
                bin(feature);
            }
        }

        /** Rare positives often lie in a tail, so the edges are quantiles of both classes in equal parts. */
        private void bin(int feature) {
            TreeSet<Float> cuts = new TreeSet<>();
            for (boolean positive : new boolean[] {false, true}) {
                double[] sorted = examples.stream()
                        .filter(example -> example.positive() == positive)
                        .mapToDouble(example -> example.point()[feature])
                        .filter(Double::isFinite)
                        .sorted()
                        .toArray();
                for (int k = 1; k < BINS / 2 && sorted.length > 0; k++) {
                    cuts.add(rounded(sorted[(int) (2L * k * sorted.length / BINS)]));
                }
            }
            float[] own = new float[cuts.size()];
            for (int k = 0; k < own.length; k++) {
                own[k] = requireNonNull(cuts.pollFirst());
            }
            edges[feature] = own;
            for (int i = 0; i < nodeOf.length; i++) {
                byte bin = 0;
                while (bin < own.length && examples.get(i).point()[feature] > own[bin]) {
                    bin++;
                }
                bins[feature][i] = bin;
            }
        }

        BoostedTrees.Tree next(int[] features) {
            for (int i = 0; i < nodeOf.length; i++) {
                Example example = examples.get(i);
                double p = BoostedTrees.logistic(logOdds[i]);
                double weight = example.weight() / totalWeight;
                terms[3 * i] = weight * (p - (example.positive() ? 1 : 0));
                terms[3 * i + 1] = weight * p * (1 - p);
                terms[3 * i + 2] = weight;
                nodeOf[i] = 0;
            }
            int nodes = (1 << settings.depth()) - 1;
            BoostedTrees.Tree tree = new BoostedTrees.Tree(new int[nodes], new float[nodes], new float[nodes + 1]);
            Arrays.fill(tree.thresholds(), Float.POSITIVE_INFINITY);
            for (int width = 1; width <= nodes; width *= 2) {
                split(tree, width, features);
            }
            double[] sums = histogram(nodes + 1, new byte[nodeOf.length]);
            for (int leaf = 0; leaf <= nodes; leaf++) {
                int at = 3 * BINS * leaf;
                tree.leaves()[leaf] = rounded(-settings.learningRate() * sums[at] / (sums[at + 1] + RIDGE_SHARE));
            }
            Arrays.setAll(logOdds, i -> logOdds[i] + tree.leaves()[nodeOf[i]]);
            return tree;
        }

        /** Splits each node of the level that has so many, and moves the examples down. */
        private void split(BoostedTrees.Tree tree, int width, int[] features) {
            double[] gains = new double[width];
            int[] lastLeft = new int[width];
            Arrays.fill(lastLeft, BINS);
            for (int feature : features) {
                double[] sums = histogram(width, bins[feature]);
                for (int node = 0; node < width; node++) {
                    double[] all = new double[3];
                    for (int k = 0; k < 3 * BINS; k++) {
                        all[k % 3] += sums[3 * BINS * node + k];
                    }
                    double[] left = new double[3];
                    for (int bin = 0; bin < edges[feature].length; bin++) {
                        for (int k = 0; k < 3; k++) {
                            left[k] += sums[3 * (BINS * node + bin) + k];
                        }
                        double gain = gain(left, all, directions[feature]);
                        if (gain > gains[node]) {
                            gains[node] = gain;
                            lastLeft[node] = bin;
                            tree.features()[width - 1 + node] = feature;
                            tree.thresholds()[width - 1 + node] = edges[feature][bin];
                        }
                    }
                }
            }
            Arrays.setAll(
                    nodeOf,
                    i -> 2 * nodeOf[i]
                            + (bins[tree.features()[width - 1 + nodeOf[i]]][i] > lastLeft[nodeOf[i]] ? 1 : 0));
        }

        private double gain(double[] left, double[] all, int direction) {
            double rise = left[0] / (left[1] + RIDGE_SHARE) - (all[0] - left[0]) / (all[1] - left[1] + RIDGE_SHARE);
            return direction * rise < 0 || Math.min(left[2], all[2] - left[2]) < settings.leastLeafShare()
                    ? 0
                    : score(left[0], left[1]) + score(all[0] - left[0], all[1] - left[1]) - score(all[0], all[1]);
        }

        private static double score(double gradient, double curvature) {
            return gradient * gradient / (curvature + RIDGE_SHARE);
        }

        private double[] histogram(int width, byte[] binOf) {
            double[] sums = new double[3 * BINS * width];
            for (int i = 0; i < nodeOf.length; i++) {
                int at = 3 * (BINS * nodeOf[i] + binOf[i]);
                sums[at] += terms[3 * i];
                sums[at + 1] += terms[3 * i + 1];
                sums[at + 2] += terms[3 * i + 2];
            }
            return sums;
        }

        /** Four digits are enough, and keep the file short. */
        private static float rounded(double value) {
            return new BigDecimal(value).round(new MathContext(4)).floatValue();
        }
    }
}
