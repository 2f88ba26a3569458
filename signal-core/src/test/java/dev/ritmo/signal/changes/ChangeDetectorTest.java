package dev.ritmo.signal.changes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ritmo.signal.testing.Naive;
import dev.ritmo.signal.testing.Signals;
import dev.ritmo.signal.words.Alphabet;
import dev.ritmo.signal.words.FallWords;
import dev.ritmo.signal.words.OrdinalPatterns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The signals are at 100 Hz, with half-windows of 10 s. */
class ChangeDetectorTest {

    private static final Alphabet FALLS = FallWords.of(6, 1);

    private static List<Double> changeSeconds(ChangeDetector detector, double[] x, int from, int to) {
        List<Double> seconds = new ArrayList<>();
        for (int i = from; i < to; i++) {
            ChangeDetector.Change change = detector.add(x[i]);
            if (change != null) {
                assertThat(change.divergence()).isGreaterThan(change.threshold());
                seconds.add((i + 1 - change.samplesAgo()) / 100.0);
            }
        }
        return seconds;
    }

    private static List<Double> changeSeconds(Alphabet alphabet, double[] x) {
        return changeSeconds(new ChangeDetector(alphabet, 1000, 0), x, 0, x.length);
    }

    private static double[] rhythm(long seed, int seconds) {
        return Signals.autoregressive(seed, 100 * seconds, 1.6, -0.8);
    }

    private static double[] logistic(int n) {
        return DoubleStream.iterate(0.123, x -> 4 * x * (1 - x)).limit(n).toArray();
    }

    @Property(seed = "1", tries = 40)
    void theDivergenceEqualsItsDefinitionInBothAlphabets(
            @ForAll long seed,
            @ForAll boolean ordinal,
            @ForAll @IntRange(min = 2, max = 5) int d,
            @ForAll @IntRange(min = 1, max = 3) int tau,
            @ForAll @IntRange(min = 1, max = 60) int half) {
        double[] x = Signals.awkward(seed, 300);
        Alphabet alphabet = ordinal ? OrdinalPatterns.of(d, tau) : FallWords.of(d, tau);
        List<?> words = ordinal ? Naive.patterns(x, d, tau) : Naive.falls(x, d, tau);
        SlidingDivergence divergence = new SlidingDivergence(alphabet, half);
        for (int i = 0; i < x.length; i++) {
            divergence.add(x[i]);
            int spelt = i + 2 - alphabet.span();
            assertThat(divergence.isReady()).isEqualTo(spelt >= 2 * half);
            if (divergence.isReady()) {
                assertThat(divergence.value())
                        .isCloseTo(Naive.jensenShannon(words.subList(spelt - 2 * half, spelt)), within(1e-10));
            }
        }
    }

    /** Mateos (2016) prints 0.370. */
    @Test
    void theLogisticMapLiesAsFarFromWhiteNoiseAsPublished() {
        SlidingDivergence divergence = new SlidingDivergence(FallWords.of(8, 1), 1_000_000);
        Arrays.stream(Signals.join(logistic(1_000_008), Signals.white(1, 1_000_000)))
                .forEach(divergence::add);
        assertThat(divergence.value()).isCloseTo(0.370, within(0.02));
    }

    @Property(seed = "2", tries = 40)
    void aSwitchOfRegimeIsOneChangeWithinTwoSeconds(@ForAll int seed, @ForAll boolean ordinal) {
        double[] x = Signals.join(rhythm(seed, 60), Signals.white(seed + 1L, 6000));
        assertThat(changeSeconds(ordinal ? OrdinalPatterns.of(4, 1) : FALLS, x))
                .singleElement()
                .satisfies(at -> assertThat(at).isCloseTo(60, within(2.0)));
    }

    @Test
    void aChangeThatLeavesTheSpectrumAloneIsLocatedToo() {
        double[] chaos = logistic(6000);
        List<Double> shuffled = new ArrayList<>(Arrays.stream(chaos).boxed().toList());
        Collections.shuffle(shuffled, new Random(1));
        double[] x = Signals.join(
                chaos, shuffled.stream().mapToDouble(value -> value).toArray());
        assertThat(changeSeconds(FALLS, x))
                .singleElement()
                .satisfies(at -> assertThat(at).isCloseTo(60, within(2.0)));
    }

    @Test
    void theStartAndEndOfAnEpisodeAreTwoChangesEvenBeforeCalibration() {
        List<Double> changes = changeSeconds(FALLS, Signals.join(rhythm(1, 12), Signals.white(2, 2000), rhythm(3, 60)));
        assertThat(changes.stream().mapToDouble(at -> at).toArray())
                .containsExactly(new double[] {12, 32}, within(2.0));
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "0.9, 0", "-0.9, 0", "0.99, 0", "1.6, -0.8", "1.8, -0.97", "1.2, -0.98"})
    void stationaryNoiseGivesUnderOneChangeAnHour(double first, double second) {
        double[] tenHours = Signals.autoregressive(7, 3_600_000, first, second);
        assertThat(changeSeconds(FALLS, tenHours)).hasSizeLessThan(10);
        assertThat(changeSeconds(OrdinalPatterns.of(4, 1), tenHours)).hasSizeLessThan(10);
    }

    @Test
    void stationaryNoiseIsQuietBeforeCalibrationToo() {
        int changes = IntStream.range(0, 200)
                .map(seed -> changeSeconds(FALLS, rhythm(seed, 56)).size())
                .sum();
        // The curve is 36 s long each time, so two hours in all.
        assertThat(changes).isLessThan(2);
    }

    @Test
    void theThresholdRisesWithAChannelsOwnCurve() {
        ChangeDetector detector = new ChangeDetector(FALLS, 1000, 0.001);
        assertThat(detector.threshold()).isEqualTo(0.001);
        changeSeconds(detector, rhythm(1, 900), 0, 90_000);
        assertThat(detector.threshold()).isGreaterThan(0.02);
    }

    @Test
    void nothingIsComparedAcrossAGap() {
        assertThat(changeSeconds(FALLS, Signals.join(rhythm(1, 60), new double[] {Double.NaN}, Signals.white(2, 6000))))
                .isEmpty();
    }

    @Property(seed = "3", tries = 40)
    void aRestoredDetectorCarriesOnUnchanged(@ForAll @IntRange(max = 14_000) int cut) {
        double[] x = Signals.join(rhythm(1, 70), Signals.white(2, 3000), rhythm(3, 40));
        ChangeDetector first = new ChangeDetector(FALLS, 1000, 0);
        List<Double> changes = changeSeconds(first, x, 0, cut);
        ChangeDetector second = new ChangeDetector(FALLS, 1000, 0);
        second.restore(first.save());
        changes.addAll(changeSeconds(second, x, cut, x.length));
        changeSeconds(first, x, cut, x.length);

        assertThat(changes).hasSize(2).isEqualTo(changeSeconds(FALLS, x));
        assertThat(second.save()).usingRecursiveComparison().isEqualTo(first.save());
    }
}
