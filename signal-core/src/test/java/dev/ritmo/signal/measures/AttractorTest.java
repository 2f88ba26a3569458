package dev.ritmo.signal.measures;

import static dev.ritmo.signal.measures.KernelsTest.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ritmo.signal.embedding.Embedding;
import dev.ritmo.signal.embedding.Lags;
import dev.ritmo.signal.generators.Generator;
import dev.ritmo.signal.testing.Signals;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The measures of dynamics, with default settings, on systems whose values are known. */
class AttractorTest {
    private static Estimate measure(String source, int n, long seed, Measure measure) {
        return Window.of(Generator.named(source).series(n, seed), Parameters.DEFAULTS)
                .measure(measure);
    }

    /**
     * The logistic map's is ln 2. The others are the accepted values; Lorenz's exponent is
     * 0.906 a unit of time.
     */
    @ParameterizedTest
    @CsvSource({
        "logistic, 5000, lle, 0.693, 0.05",
        "henon, 5000, lle, 0.42, 0.05",
        "henon, 5000, d2, 1.22, 0.1",
        "lorenz, 20000, d2, 2.06, 0.1",
        "lorenz, 20000, lle, 0.00906, 0.0015",
        "logistic, 5000, k2, 0.693, 0.12"
    })
    void chaosHasItsKnownValues(String source, int n, String measure, double known, double tolerance) {
        for (int seed = 1; seed <= 3; seed++) {
            assertThat(value(Generator.named(source).series(n, seed), Parameters.DEFAULTS, Measure.named(measure)))
                    .isCloseTo(known, within(tolerance));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.4, 0.5, 0.6, 0.7, 0.8})
    void theHurstExponentOfFractionalNoiseIsItsOwn(double hurst) {
        for (int seed = 1; seed <= 20; seed++) {
            assertThat(value(Generator.named("fgn:" + hurst).series(5000, seed), Parameters.DEFAULTS, Measure.HURST))
                    .isCloseTo(hurst, within(0.1));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"white", "pink", "brown"})
    void noiseHasNoScalingRegionAndSoNoNumber(String source) {
        for (Measure measure : List.of(Measure.D2, Measure.K2, Measure.LLE)) {
            assertThat(measure(source, 5000, 1, measure)).isEqualTo(Estimate.Undefined.NO_SCALING);
        }
    }

    @Test
    void aLimitCycleHasOneDimensionAndDoesNotDiverge() {
        double[] sine = Signals.sine(Math.E, 100, 5000);
        assertThat(value(sine, Parameters.DEFAULTS, Measure.D2)).isCloseTo(1, within(0.05));
        assertThat(value(sine, Parameters.DEFAULTS, Measure.LLE)).isCloseTo(0, within(0.002));
    }

    @Test
    void otherLagsGiveTheSameDimension() {
        assertThat(value(
                        Generator.named("henon").series(5000, 1),
                        Parameters.DEFAULTS.withEmbedding(Lags.of(List.of(0, 1, 3))),
                        Measure.D2))
                .isCloseTo(1.22, within(0.1));
    }

    @Test
    void surrogatesTellChaosFromLinearNoiseEvenThroughABentSensor() {
        assertThat(value(Generator.named("henon").series(1000, 1), Parameters.DEFAULTS, Measure.SURROGATE))
                .isGreaterThan(10);
        assertThat(IntStream.range(0, 40)
                        .mapToObj(seed -> Signals.map(
                                Signals.autoregressive(seed, 1000, 1.2, -0.5), sample -> sample * sample * sample))
                        .filter(x -> value(x, Parameters.DEFAULTS, Measure.SURROGATE) > 2.2)
                        .count())
                .isLessThanOrEqualTo(5);
    }

    @ParameterizedTest
    @EnumSource(names = {"FUZZYEN", "GAPEN", "HURST", "D2", "K2", "LLE", "SURROGATE"})
    void theUnitDoesNotMatterAndAFewSamplesAreTooFew(Measure measure) {
        double[] x = Generator.named("henon").series(1500, 1);
        assertThat(value(Signals.map(x, sample -> 1e200 * (sample + 7)), Parameters.DEFAULTS, measure))
                .isCloseTo(value(x, Parameters.DEFAULTS, measure), within(1e-6));
        assertThat(measure("henon", 3, 1, measure)).isEqualTo(Estimate.Undefined.SHORT);
    }

    @Property(seed = "1", tries = 120)
    void noMeasureThrowsOnAnAwkwardWindow(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 400) int n,
            @ForAll Embedding.Chosen method,
            @ForAll boolean farLags) {
        double[] x = Signals.awkward(seed, n);
        if (seed % 5 == 0) {
            Arrays.fill(x, 1, n, 0);
        }
        Parameters parameters = Parameters.DEFAULTS
                .withEmbedding(farLags ? Lags.of(List.of(0, 90, 170)) : method)
                .withSurrogates(5, Measure.LZC);
        Window window = Window.of(x, 800, parameters);
        assertThat(Stream.of(Measure.values()).map(window::measure)).doesNotContainNull();
    }
}
