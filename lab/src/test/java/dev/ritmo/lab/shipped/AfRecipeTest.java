package dev.ritmo.lab.shipped;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.app.config.Config;
import dev.ritmo.signal.beats.Beats;
import dev.ritmo.signal.measures.AfScore;
import dev.ritmo.signal.models.BoostedTrees;
import dev.ritmo.signal.models.Boosting;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AfRecipeTest {

    /** Independent intervals for a little over 200 s. */
    private static Tachogram irregular(Map<Double, String> rhythms) {
        double[] times = new Random(1).doubles(300, 0.45, 0.95).toArray();
        Arrays.parallelPrefix(times, Double::sum);
        return new Tachogram(times, new BitSet(), new TreeMap<>(rhythms));
    }

    @Test
    void aVentricularBeatTakesBothItsIntervalsAndTheirTimeIsSkipped() {
        BitSet ventricular = new BitSet();
        ventricular.set(2);
        Beats beats = new Tachogram(new double[] {0, 1, 1.5, 3, 4.25, 6}, ventricular, new TreeMap<>())
                .withoutVentricular()
                .at(5);

        assertThat(beats.intervals()).containsExactly(1, 1.25);
        assertThat(beats.ages()).containsExactly(4, 0.75);
        assertThat(beats.skipped()).containsExactly(0, 2);
    }

    @Test
    void onlyFibrillationCountsAndNotFlutter() {
        Tachogram record = irregular(Map.of(10.0, "(AFIB", 20.0, "(AFL"));

        assertThat(IntStream.of(9, 10, 19, 20).mapToObj(record::fibrillatesAt))
                .containsExactly(false, true, true, false);
    }

    @Test
    void theSameRecordGivesTheSameExamples() {
        Tachogram record = irregular(Map.of(100.0, "(AFIB"));
        List<Boosting.Example> examples = AfRecipe.examples(record, 4);

        assertThat(examples)
                .extracting(Boosting.Example::positive)
                .startsWith(false)
                .endsWith(true);
        assertThat(AfRecipe.examples(record, 4)).usingRecursiveComparison().isEqualTo(examples);
    }

    @Test
    void theReplayRaisesOnceTheConditionHasHeldForItsTime() {
        double[] point = new double[AfScore.FEATURES.size()];
        BoostedTrees certain = new Boosting(20, 1, 1, 0)
                .fit(
                        AfScore.FEATURES,
                        List.of(new Boosting.Example(point, true, 999), new Boosting.Example(point, false, 1)));
        Tachogram record = irregular(Map.of(100.0, "(AFIB"));
        int firstScored = IntStream.iterate(2, seconds -> seconds + 2)
                .filter(seconds -> record.at(seconds).intervals().length >= 24)
                .findFirst()
                .orElseThrow();
        int windows = (int) record.seconds() / 2;
        int unalerted = (firstScored + AfReplay.FOR_SECONDS) / 2 - 1;

        assertThat(AfReplay.of(record, certain))
                .isEqualTo(new AfReplay(windows, windows - 49, windows - unalerted, windows - 49, 1));
    }

    @Test
    void theReplayHasTheLimitsOfTheShippedRule() throws IOException {
        try (InputStream defaults = requireNonNull(Config.class.getResourceAsStream("defaults.yaml"))) {
            assertThat(new String(defaults.readAllBytes(), UTF_8)
                            .replaceAll("#.*", "")
                            .replaceAll("\\s+", " "))
                    .contains(
                            "{measure: afscore, above: %s, clear: %s} - {measure: irregularity, above: %s, clear: %s} - {measure: turning, above: %s, clear: 0} for: %ss clearAfter: %ss"
                                    .formatted(
                                            AfReplay.SCORE_ABOVE,
                                            AfReplay.SCORE_CLEAR,
                                            AfReplay.IRREGULARITY_ABOVE,
                                            AfReplay.IRREGULARITY_CLEAR,
                                            AfReplay.TURNING_ABOVE,
                                            AfReplay.FOR_SECONDS,
                                            AfReplay.CLEAR_AFTER_SECONDS));
        }
    }
}
