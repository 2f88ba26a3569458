package dev.ritmo.signal.measures;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.signal.beats.Beats;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The limits of 0.9 and 0.2 are those at which the shipped rule is raised and cleared. */
class AfScoreTest {

    private static Estimate score(Beats beats) {
        return Window.of(beats.intervals(), beats, Parameters.DEFAULTS).measure(Measure.AFSCORE);
    }

    private static double[] independent(int count) {
        return new Random(1).doubles(count, 0.45, 0.95).toArray();
    }

    /** Sways by 3% with each breath of five beats. */
    private static double[] sinus() {
        Random random = new Random(1);
        return IntStream.range(0, 200)
                .mapToDouble(i -> 0.8 * (1 + 0.03 * Math.sin(1.25 * i) + 0.005 * random.nextGaussian()))
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 64, 100, 300})
    void independentIntervalsAreFibrillation(int count) {
        assertThat(score(Beats.of(independent(count))).orNaN()).isBetween(0.9, 1.0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1, 0.3, 1})
    void sinusRhythmIsNotHoweverManyBeatsArePremature(double share) {
        Random random = new Random(2);
        double[] intervals = sinus();
        for (int i = 1; i < intervals.length; i++) {
            if (random.nextDouble() < share) {
                double early = 0.25 + 0.06 * random.nextDouble();
                intervals[i - 1] -= early;
                intervals[i++] += early;
            }
        }

        assertThat(score(Beats.of(intervals)).orNaN()).isBetween(0.0, 0.2);
    }

    @Test
    void onlyTheLast128IntervalsCount() {
        double[] intervals = independent(300);

        assertThat(AfScore.features(Beats.of(intervals)).orElseThrow())
                .containsExactly(AfScore.features(Beats.of(Arrays.copyOfRange(intervals, 172, 300)))
                        .orElseThrow());
    }

    @Test
    void itNeeds24Intervals() {
        assertThat(score(Beats.of(independent(23)))).isEqualTo(Estimate.Undefined.SHORT);
        assertThat(AfScore.features(Beats.of(independent(23)))).isEmpty();
        assertThat(score(Beats.of(independent(24)))).isInstanceOf(Estimate.Value.class);
    }

    @Test
    void skippedTimeChangesNothingButBreaksAndSilenceLeaveNoScore() {
        Beats whole = Beats.of(independent(64));
        double[] spaced = IntStream.range(0, 64)
                .mapToDouble(i -> whole.ages()[i] + 63 - i)
                .toArray();
        double[] skipped = new double[64];
        Arrays.fill(skipped, 1);
        double[] old = Arrays.stream(whole.ages()).map(age -> age + 5).toArray();

        assertThat(score(new Beats(whole.intervals(), spaced, 64, 1, skipped))).isEqualTo(score(whole));
        assertThat(score(new Beats(whole.intervals(), spaced, 1, 1))).isEqualTo(Estimate.Undefined.GAP);
        assertThat(score(new Beats(whole.intervals(), old, 64, 5))).isEqualTo(Estimate.Undefined.NO_BEATS);
    }
}
