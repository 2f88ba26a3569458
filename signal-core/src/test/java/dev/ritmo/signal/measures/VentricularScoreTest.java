package dev.ritmo.signal.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The features' expected values follow from their definitions, for sines and trains of pulses. */
class VentricularScoreTest {

    private static double[] sampled(double rateHz, DoubleUnaryOperator wave) {
        return IntStream.range(0, (int) (4 * rateHz))
                .mapToDouble(i -> wave.applyAsDouble((i + 0.5) / rateHz))
                .toArray();
    }

    private static Window window(double rateHz, DoubleUnaryOperator wave) {
        return Window.acrossGaps(sampled(rateHz, wave), rateHz, Parameters.DEFAULTS);
    }

    private static double score(double rateHz, DoubleUnaryOperator wave) {
        return ((Estimate.Value) window(rateHz, wave).measure(Measure.VFSCORE)).value();
    }

    private static double feature(Window window, String name) {
        return VentricularScore.features(window).orElseThrow()[VentricularScore.FEATURES.indexOf(name)];
    }

    private static double cosine(double hz, double at) {
        return Math.cos(2 * Math.PI * hz * at);
    }

    private static double fibrillation(double at) {
        return (1 + 0.4 * Math.sin(2 * at)) * Math.sin(30 * at + 3 * Math.sin(1.3 * at));
    }

    /** Each complex is a Gaussian wave of that width, and a T wave of that height follows it. */
    private static DoubleUnaryOperator complexes(double perMinute, double width, double height) {
        return at -> IntStream.rangeClosed(-1, 20)
                .mapToDouble(beat -> at - 0.1 - beat * 60 / perMinute)
                .map(since -> Math.exp(-Math.pow(since / width, 2) / 2)
                        + height * Math.exp(-Math.pow((since - 0.16) / 0.05, 2) / 2))
                .sum();
    }

    @ParameterizedTest
    @ValueSource(doubles = {50, 100, 128, 1000})
    void theFeaturesOfASineAreThoseOfItsDefinition(double rateHz) {
        Window sine = window(rateHz, at -> 3 + cosine(5, at));

        assertThat(feature(sine, "centre")).isCloseTo(5, within(0.05));
        assertThat(feature(sine, "from_4_hz")).isCloseTo(1, within(0.001));
        assertThat(feature(sine, "rate")).isCloseTo(300, within(2.0));
        assertThat(feature(sine, "swing_rate")).isCloseTo(300, within(2.0));
        assertThat(feature(sine, "longest_swing")).isCloseTo(0.2, within(0.001));
        assertThat(feature(sine, "trough")).isCloseTo(-1, within(0.02));
        assertThat(feature(sine, "leakage")).isCloseTo(0, within(0.01));
        assertThat(feature(sine, "skewness")).isCloseTo(0, within(0.01));
        assertThat(feature(sine, "strongest_second")).isCloseTo(1, within(0.01));
        assertThat(feature(sine, "bend_kurtosis")).isCloseTo(1.5, within(0.05));
    }

    /** A sine of power 1 has a height of √2. */
    @Test
    void restAndFullnessAreThoseOfTheArcsineLaw() {
        Outline sine = new Outline(sampled(Outline.RATE_HZ, at -> cosine(3.25, at)));

        assertThat(sine.rest()).isCloseTo(2 / Math.PI * Math.asin(0.3 / Math.sqrt(2)), within(0.015));
        assertThat(sine.fullness()).isCloseTo(2 / Math.PI * Math.sqrt(2), within(0.005));
    }

    @Test
    void theRateIsThatOfTheRepetitionAndNotOfAStrongerHarmonic() {
        Window window = window(100, at -> cosine(1.5, at) + 1.3 * cosine(3, at));

        assertThat(feature(window, "frequency")).isCloseTo(3, within(0.1));
        assertThat(feature(window, "rate")).isCloseTo(90, within(1.0));
    }

    @Test
    void theBandsShareThePowerAsTheSquaresOfTheHeights() {
        Window window = window(100, at -> 2 * cosine(6, at) + cosine(10, at));

        assertThat(feature(window, "from_4_hz")).isCloseTo(0.8, within(0.005));
        assertThat(feature(window, "from_8_hz")).isCloseTo(0.2, within(0.005));
        assertThat(feature(window, "centre")).isCloseTo(0.8 * 6 + 0.2 * 10, within(0.05));
    }

    @Test
    void aGapDoesNotChangeTheRate() {
        Window window = window(100, at -> at > 1.6 && at < 1.85 ? Double.NaN : cosine(5, at));

        assertThat(feature(window, "rate")).isCloseTo(300, within(2.0));
        assertThat(feature(window, "swing_rate")).isCloseTo(300, within(2.0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-1, 1e-6, -1000})
    void theScoreDependsOnNeitherUnitNorSign(double gain) {
        assertThat(score(100, at -> gain * fibrillation(at))).isEqualTo(score(100, VentricularScoreTest::fibrillation));
    }

    @ParameterizedTest
    @ValueSource(doubles = {40, 62.5, 100, 250, 1000})
    void fibrillationScoresOverTheRulesLevelAtAnyRateAndAcrossAGap(double rateHz) {
        assertThat(score(rateHz, VentricularScoreTest::fibrillation)).isBetween(0.7, 1.0);
        assertThat(score(rateHz, at -> at > 2 && at < 2.25 ? Double.NaN : fibrillation(at)))
                .isBetween(0.7, 1.0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {150, 180, 220, 260})
    void wideComplexesScoreHighWhenFast(double perMinute) {
        assertThat(score(100, complexes(perMinute, 0.045, -0.5))).isGreaterThan(0.5);
    }

    @ParameterizedTest
    @CsvSource({"70,0.045,-0.5", "100,0.045,-0.5", "120,0.012,-0.5", "170,0.012,0.25", "170,0.012,-0.25"})
    void slowOrNarrowComplexesScoreLow(double perMinute, double width, double height) {
        assertThat(score(100, complexes(perMinute, width, height))).isLessThan(0.4);
    }

    @Test
    void anOrdinaryHeartbeatScoresZeroByItsKurtosisAlone() {
        assertThat(score(100, complexes(60, 0.012, 0.25))).isZero();
        assertThat(VentricularScore.features(window(100, complexes(60, 0.012, 0.25))))
                .isEmpty();
    }

    @Test
    void itIsUndefinedWhereTheShapeIs() {
        assertThat(window(100, at -> 1).measure(Measure.VFSCORE)).isEqualTo(Estimate.Undefined.FLAT);
        assertThat(window(30, VentricularScoreTest::fibrillation).measure(Measure.VFSCORE))
                .isEqualTo(Estimate.Undefined.SHORT);
        assertThat(window(100, at -> at > 1.5 ? Double.NaN : fibrillation(at)).measure(Measure.VFSCORE))
                .isEqualTo(Estimate.Undefined.GAP);
    }

    @Test
    void anyPatternOfGapsGivesAScoreOrSaysGap() {
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            double lost = 0.55 * random.nextDouble();
            double rateHz = 40 + random.nextInt(200);
            Estimate score = window(rateHz, at -> random.nextDouble() < lost ? Double.NaN : fibrillation(at))
                    .measure(Measure.VFSCORE);

            assertThat(score)
                    .matches(any -> any instanceof Estimate.Value known
                            ? known.value() >= 0 && known.value() <= 1
                            : any == Estimate.Undefined.GAP);
        }
    }
}
