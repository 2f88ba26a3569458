package dev.ritmo.signal.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ritmo.signal.testing.Signals;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.junit.jupiter.api.Test;

class ClassifierTest {
    private static List<double[]> cloud(long seed, int count, double x, double y) {
        Random random = new Random(seed);
        return Stream.generate(() -> new double[] {x + random.nextGaussian(), y + random.nextGaussian()})
                .limit(count)
                .toList();
    }

    private static List<double[]> both(List<double[]> first, List<double[]> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    @Test
    void theDensityEqualsThatOfCommonsMath() {
        double[] mean = {1, -2, 0.5};
        double[][] covariance = {{2, 0.3, -0.5}, {0.3, 1, 0.2}, {-0.5, 0.2, 0.7}};
        double[] point = {0.2, -1, 1.4};
        assertThat(new Gaussian(0.25, mean, covariance).logDensity(point))
                .isCloseTo(
                        Math.log(0.25 * new MultivariateNormalDistribution(mean, covariance).density(point)),
                        within(1e-12));
    }

    /** Two unit Gaussians 2 apart have log odds of 2x, plus those of the prior. */
    @Test
    void oneComponentIsTheBayesClassifier() {
        Classifier classifier = Classifier.fit(cloud(1, 10_000, 1, 0), cloud(2, 30_000, -1, 0), 1, 1);
        for (double x : new double[] {-1, 0, 0.5, 1.5}) {
            assertThat(classifier.probability(new double[] {x, 0.3}))
                    .isCloseTo(1 / (1 + 3 * Math.exp(-2 * x)), within(0.015));
        }
    }

    @Test
    void twoComponentsAreFoundWithTheirWeights() {
        Classifier classifier =
                Classifier.fit(both(cloud(1, 3000, -2, 0), cloud(2, 1000, 2, 1)), cloud(3, 100, 0, 9), 2, 1);
        List<Gaussian> found = classifier.positive().components().stream()
                .sorted(Comparator.comparingDouble(Gaussian::weight))
                .toList();
        assertThat(found.get(0).weight()).isCloseTo(0.25, within(0.02));
        assertThat(found.get(0).mean()).containsExactly(new double[] {2, 1}, within(0.1));
        assertThat(found.get(1).mean()).containsExactly(new double[] {-2, 0}, within(0.1));
    }

    @Test
    void unitsCopiesAndConstantsDoNoHarm() {
        UnaryOperator<double[]> awkward = point -> new double[] {1e-9 * point[0], 1e9 * point[1], 5 * point[0], 3};
        Classifier classifier = Classifier.fit(
                cloud(1, 300, 3, 0).stream().map(awkward).toList(),
                cloud(2, 300, -3, 0).stream().map(awkward).toList(),
                3,
                1);
        assertThat(classifier.probability(awkward.apply(new double[] {3, 0}))).isGreaterThan(0.99);
        assertThat(classifier.probability(awkward.apply(new double[] {-3, 0}))).isLessThan(0.01);
    }

    @Property(seed = "1", tries = 100)
    void aFewPointsWithRepeatsStillGiveAProbability(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 20) int count,
            @ForAll @IntRange(min = 1, max = 12) int components) {
        List<double[]> points = cloud(seed, count, 0, 0).stream()
                .map(point -> Signals.map(point, Math::rint))
                .toList();
        assertThat(Classifier.fit(points, cloud(seed + 1, count, 1, 1), components, seed)
                        .probability(new double[] {40, -7}))
                .isBetween(0.0, 1.0);
    }

    @Property(seed = "2", tries = 100)
    void theAreaUnderTheCurveIsTheShareOfPairsInOrder(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int count) {
        double[] positives = Signals.map(Signals.white(seed, count), score -> Math.rint(2 * score + 1));
        double[] negatives = Signals.map(Signals.white(~seed, 25), score -> Math.rint(2 * score));
        double inOrder = Arrays.stream(positives)
                .flatMap(a -> Arrays.stream(negatives).map(b -> (1 + Math.signum(a - b)) / 2))
                .average()
                .orElseThrow();
        assertThat(new Roc(positives, negatives).area()).isCloseTo(inOrder, within(1e-12));
    }

    @Test
    void aThresholdCallsItsOwnScorePositive() {
        Roc roc = new Roc(new double[] {0.9, 0.8, 0.5, 0.2}, new double[] {0.6, 0.3, 0.1, 0.1});
        assertThat(roc.at(0.5)).isEqualTo(new Roc.Point(0.5, 0.75, 0.25));
        assertThat(roc.equalErrorRate()).isEqualTo(0.25);
    }
}
