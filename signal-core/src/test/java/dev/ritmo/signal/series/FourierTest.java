package dev.ritmo.signal.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ritmo.signal.testing.Signals;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class FourierTest {
    @Property(seed = "1", tries = 60)
    void anyLengthEqualsTheDefinitionAndComesBack(@ForAll long seed, @ForAll @IntRange(min = 1, max = 130) int n) {
        double[] x = Signals.white(seed, n);
        double[][] bins = Fourier.of(n).forward(x);
        for (int k = 0; k < n; k++) {
            double turn = -2 * Math.PI * k / n;
            assertThat(bins[0][k])
                    .isCloseTo(
                            IntStream.range(0, n)
                                    .mapToDouble(i -> x[i] * Math.cos(turn * i))
                                    .sum(),
                            within(1e-9));
            assertThat(bins[1][k])
                    .isCloseTo(
                            IntStream.range(0, n)
                                    .mapToDouble(i -> x[i] * Math.sin(turn * i))
                                    .sum(),
                            within(1e-9));
        }
        assertThat(Fourier.of(n).inverse(bins)).containsExactly(x, within(1e-10));
    }
}
