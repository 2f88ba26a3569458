package dev.ritmo.signal.embedding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ritmo.signal.generators.Generator;
import dev.ritmo.signal.series.Fourier;
import dev.ritmo.signal.series.Moments;
import dev.ritmo.signal.testing.Signals;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EmbeddingTest {
    private static double[] standard(String source, int n) {
        return Moments.standardised(Generator.named(source).series(n, 1));
    }

    @ParameterizedTest
    @CsvSource({"logistic, '[0]'", "henon, '[0, 1]'"})
    void aMapNeedsAsManySamplesInARowAsItsEquationReads(String source, String lags) {
        assertThat(Embedding.Chosen.UNIFORM.lagsFor(standard(source, 3000))).hasToString(lags);
        assertThat(Embedding.Chosen.JUDD_MEES.lagsFor(standard(source, 3000)).toArray())
                .startsWith(((Lags) Embedding.parse(lags)).toArray());
    }

    /** Its accepted delay is 0.1 to 0.2 units of time. */
    @Test
    void theLorenzFlowUnfoldsInThreeDimensions() {
        double[] x = standard("lorenz", 10_000);
        int delay = MutualInformation.delay(x);
        assertThat(delay).isBetween(10, 20);
        assertThat(FalseNeighbours.of(x, delay).dimension()).isEqualTo(3);
    }

    @Test
    void noiseNeverUnfolds() {
        assertThat(FalseNeighbours.of(standard("white", 3000), 1).unfolds()).isFalse();
    }

    @Test
    void aNoisySineIsDelayedByAQuarterOfItsPeriod() {
        double[] noise = Signals.white(1, 4000);
        double[] x = Moments.standardised(IntStream.range(0, 4000)
                .mapToDouble(i -> Math.sin(2 * Math.PI * i / 40.3) + 0.2 * noise[i])
                .toArray());
        assertThat(MutualInformation.delay(x)).isBetween(9, 11);
    }

    @Test
    void juddMeesFindsJustTheLagsThatMadeTheSeries() {
        double[] x = Signals.white(2, 2000);
        for (int t = 12; t < x.length; t++) {
            x[t] += 0.5 * x[t - 1] - 0.4 * x[t - 5] + 1.2 * Math.cos(x[t - 12]);
        }
        assertThat(Embedding.Chosen.JUDD_MEES.lagsFor(Moments.standardised(x))).hasToString("[0, 4, 11]");
    }

    @Test
    void theBeamSearchOfRagulskisReachesTheBestOfAllLags() {
        double[] x = Moments.standardised(Signals.autoregressive(3, 512, 1.7, -0.9));
        double[] power = Fourier.of(x.length).power(x);
        double[] ofGap = IntStream.rangeClosed(0, 36)
                .mapToDouble(gap -> IntStream.range(1, power.length)
                        .mapToDouble(k -> Math.sqrt(power[k]) * Math.abs(Math.sin(2 * Math.PI * k * gap / x.length)))
                        .sum())
                .toArray();
        ToDoubleFunction<int[]> spread = lags -> Arrays.stream(lags)
                .flatMap(a -> Arrays.stream(lags).map(b -> Math.abs(a - b)))
                .mapToDouble(gap -> ofGap[gap])
                .sum();
        double best = IntStream.range(0, 12 * 12 * 12)
                .mapToObj(i -> new int[] {0, 1 + i % 12, 2 + i % 12 + i / 12 % 12, 3 + i % 12 + i / 12 % 12 + i / 144})
                .mapToDouble(spread)
                .max()
                .orElseThrow();
        assertThat(spread.applyAsDouble(Ragulskis.lags(x, 4, 6).toArray())).isCloseTo(best, withinPercentage(1e-9));
    }

    @Test
    void lagsAreReadInAnyOrderAndFromAnyStart() {
        assertThat(Embedding.parse(" [5, 1,2]")).isEqualTo(Lags.of(List.of(0, 1, 4)));
        assertThat(Embedding.parse("judd-mees")).isEqualTo(Embedding.Chosen.JUDD_MEES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "0,0", "0,-1", "0,1.5", "0,", "takens", "0,99999"})
    void otherTextIsRefused(String text) {
        assertThatThrownBy(() -> Embedding.parse(text)).hasMessageStartingWith("lags must be");
    }
}
