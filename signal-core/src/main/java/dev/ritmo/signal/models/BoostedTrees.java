package dev.ritmo.signal.models;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apiguardian.api.API;

/**
 * A probability from a sum of small decision trees (Friedman, 2001). Instances are immutable.
 *
 * <p>Its text has a line {@code ritmo-trees 1}, which is the format's version, a line of {@code features} and their
 * names, a line with the {@code depth}, and a line for each {@code tree}. That lists the feature and the threshold of
 * each node, level by level, and then the leaves in log-odds. A value above the threshold goes right. Any other goes
 * left, and so does NaN.
 */
@API(status = API.Status.INTERNAL)
public final class BoostedTrees {

    /** A complete binary tree. The children of node i are 2i + 1 and 2i + 2, and the leaves follow the nodes. */
    record Tree(int[] features, float[] thresholds, float[] leaves) {
        int leafOf(double[] point) {
            int node = 0;
            while (node < features.length) {
                node = 2 * node + (point[features[node]] > thresholds[node] ? 2 : 1);
            }
            return node - features.length;
        }
    }

    private static final String FORMAT = "ritmo-trees 1";

    private final List<String> features;
    private final int depth;
    private final Tree[] trees;

    BoostedTrees(List<String> features, int depth, List<Tree> trees) {
        this.features = List.copyOf(features);
        this.depth = depth;
        this.trees = trees.toArray(Tree[]::new);
    }

    /**
     * Returns a model that is shipped with Ritmo.
     *
     * @throws IllegalStateException if it does not read just those features, in that order
     */
    public static BoostedTrees shipped(String name, List<String> features) {
        try (InputStream file = BoostedTrees.class.getResourceAsStream(name + ".trees")) {
            BoostedTrees model = parse(new String(requireNonNull(file, name).readAllBytes(), UTF_8));
            if (!model.features.equals(features)) {
                throw new IllegalStateException(
                        "the model '" + name + "' reads " + model.features + ", not " + features);
            }
            return model;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static BoostedTrees parse(String text) {
        List<String> lines = text.lines().toList();
        if (lines.size() < 3 || !lines.get(0).equals(FORMAT)) {
            throw new IllegalArgumentException("a model of trees must begin with '" + FORMAT + "'");
        }
        int depth = Integer.parseInt(fields(lines.get(2)).get(0));
        int nodes = (1 << depth) - 1;
        List<Tree> trees = new ArrayList<>();
        for (String line : lines.subList(3, lines.size())) {
            Iterator<String> fields = fields(line).iterator();
            Tree tree = new Tree(new int[nodes], new float[nodes], new float[nodes + 1]);
            for (int node = 0; node < nodes; node++) {
                tree.features()[node] = Integer.parseInt(fields.next());
                tree.thresholds()[node] = Float.parseFloat(fields.next());
            }
            for (int leaf = 0; leaf <= nodes; leaf++) {
                tree.leaves()[leaf] = Float.parseFloat(fields.next());
            }
            trees.add(tree);
        }
        return new BoostedTrees(fields(lines.get(1)), depth, trees);
    }

    /** Returns the probability of the positive class, from a value for each feature. */
    public double probability(double... point) {
        double logOdds = 0;
        for (Tree tree : trees) {
            logOdds += tree.leaves()[tree.leafOf(point)];
        }
        return logistic(logOdds);
    }

    /** Returns the model as its file holds it. */
    public String text() {
        StringBuilder text =
                new StringBuilder(FORMAT + "\nfeatures " + String.join(" ", features) + "\ndepth " + depth);
        for (Tree tree : trees) {
            text.append("\ntree");
            for (int node = 0; node < tree.features().length; node++) {
                text.append(' ').append(tree.features()[node]).append(' ').append(tree.thresholds()[node]);
            }
            for (float leaf : tree.leaves()) {
                text.append(' ').append(leaf);
            }
        }
        return text.append('\n').toString();
    }

    static double logistic(double logOdds) {
        return 1 / (1 + StrictMath.exp(-logOdds));
    }

    private static List<String> fields(String line) {
        List<String> words = List.of(line.split(" ", -1));
        return words.subList(1, words.size());
    }
}
