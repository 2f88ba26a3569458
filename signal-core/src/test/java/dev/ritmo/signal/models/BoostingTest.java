package dev.ritmo.signal.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BoostingTest {

    private static final List<String> FEATURES = List.of("x", "y", "noise");

    /** The positive class has a probability of 0.9 where both x and y are above 0, and of 0.2 elsewhere. */
    private static BoostedTrees corner() {
        Random random = new Random(1);
        List<Boosting.Example> examples = Stream.generate(
                        () -> random.doubles(3, -1, 1).toArray())
                .limit(8000)
                .map(point -> new Boosting.Example(
                        point, random.nextDouble() < (point[0] > 0 && point[1] > 0 ? 0.9 : 0.2), 1))
                .toList();
        return new Boosting(60, 2, 0.2, 0.05).fit(FEATURES, examples);
    }

    @Test
    void itLearnsTheProbabilitiesThatMadeTheExamplesAndTakesAMissingValueAsLow() {
        BoostedTrees model = corner();
        assertThat(model.probability(0.5, 0.5, 0)).isCloseTo(0.9, within(0.05));
        assertThat(model.probability(0.5, -0.5, 0)).isCloseTo(0.2, within(0.05));
        assertThat(model.probability(Double.NaN, 0.5, 0)).isEqualTo(model.probability(-9, 0.5, 0));
    }

    @Test
    void itsTextGivesTheSameModelAndSoDoesASecondFit() {
        BoostedTrees model = corner();
        assertThat(BoostedTrees.parse(model.text()).probability(0.3, 0.1, 0.7))
                .isEqualTo(model.probability(0.3, 0.1, 0.7));
        assertThat(corner().text()).isEqualTo(model.text());
        assertThatThrownBy(() -> BoostedTrees.parse(model.text().replace("trees 1", "trees 2")))
                .hasMessageContaining("ritmo-trees 1");
    }
}
