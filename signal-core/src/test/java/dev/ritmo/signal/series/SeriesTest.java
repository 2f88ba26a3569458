package dev.ritmo.signal.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ritmo.signal.testing.NaiveGaps;
import dev.ritmo.signal.testing.Signals;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SeriesTest {

    @Property(seed = "1")
    void selectionEqualsSorting(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 300) int n, @ForAll @IntRange(max = 99) int percent) {
        double[] x = Signals.awkward(seed, n);
        double expected = Arrays.stream(x).sorted().toArray()[(int) (percent / 100.0 * n)];
        assertThat(Quantiles.select(x, percent / 100.0)).isEqualTo(expected);
    }

    @Property(seed = "2", tries = 200)
    void aBellIsAGaussianAverageWithMirroredEnds(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 300) int n,
            @ForAll @IntRange(min = 1, max = 150) int tenths) {
        double[] x = Signals.white(seed, n);
        assertThat(Kernel.bell(tenths / 10.0).apply(x))
                .containsExactly(NaiveGaps.averaged(x, tenths / 10.0), within(1e-12));
    }

    @Test
    void aMissingSampleSpoilsOnlyTheOutputsWithinAKernelsReach() {
        double[] output = Kernel.bell(1).apply(Signals.without(new double[20], 10, 11));
        assertThat(IntStream.range(0, 20).filter(i -> Double.isNaN(output[i])))
                .containsExactly(7, 8, 9, 10, 11, 12, 13);
    }

    @Test
    void theSpreadOfNormalNoiseIsItsStandardDeviation() {
        assertThat(Quantiles.spread(Signals.white(1, 100_000), 0)).isCloseTo(1, within(0.02));
    }

    @Test
    void burgsMethodRecoversAKnownProcess() {
        Autoregression model = Autoregression.fit(Signals.autoregressive(1, 100_000, 1.6, -0.8), 0, 100_000, 3);
        assertThat(model.filter()).containsExactly(new double[] {1, -1.6, 0.8, 0}, within(0.02));
        assertThat(model.variance()).isCloseTo(1, within(0.02));
    }
}
