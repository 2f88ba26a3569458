package dev.ritmo.signal.generators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratorTest {
    static Stream<String> names() {
        return Generator.names().stream().map(name -> name.replaceFirst(":[A-Z]", ":0.6"));
    }

    private static double covariance(double[] x, int lag) {
        return IntStream.range(lag, x.length)
                .mapToDouble(i -> x[i] * x[i - lag])
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @MethodSource("names")
    void everySourceIsSeededAndStaysFiniteAndAlive(String name) {
        Generator generator = Generator.named(name);
        double[] x = DoubleStream.generate(generator.endless(1)).limit(40_000).toArray();
        assertThat(Arrays.stream(x).allMatch(Double::isFinite)).isTrue();
        assertThat(Arrays.stream(x, 39_000, 40_000).distinct().count()).isGreaterThan(500);
        assertThat(generator.series(200, 1)).isEqualTo(generator.series(200, 1)).isNotEqualTo(generator.series(200, 2));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.5, 0.8})
    void fractionalNoiseHasItsCovarianceThroughTheJoinsOfItsBlocks(double hurst) {
        double[] x = DoubleStream.generate(Generator.named("fgn:" + hurst).endless(3))
                .limit(300_000)
                .toArray();
        for (int lag : new int[] {0, 1, 5}) {
            double expected = (Math.pow(lag + 1, 2 * hurst) + Math.pow(Math.abs(lag - 1), 2 * hurst)) / 2
                    - Math.pow(lag, 2 * hurst);
            assertThat(covariance(x, lag)).isCloseTo(expected, within(0.02));
        }
    }

    @Test
    void fractionalMotionIsTheSumOfThatNoise() {
        double[] steps = Generator.named("fgn:0.7").series(100, 4);
        Arrays.parallelPrefix(steps, Double::sum);
        assertThat(Generator.named("fbm:0.7").series(100, 4)).containsExactly(steps, within(1e-12));
    }

    @Test
    void theHenonSeriesObeysItsEquation() {
        double[] x = Generator.named("henon").series(100, 1);
        IntStream.range(2, 100)
                .forEach(i ->
                        assertThat(x[i]).isCloseTo(1 - 1.4 * x[i - 1] * x[i - 1] + 0.3 * x[i - 2], within(1e-12)));
    }

    @ParameterizedTest
    @CsvSource({"purple, the sources are white", "fgn:1, between 0 and 1", "mix:2, from 0 to 1", "noise:9, from -4 to 4"
    })
    void aWrongNameSaysWhatIsWanted(String name, String cause) {
        assertThatThrownBy(() -> Generator.named(name)).hasMessageContaining(cause);
    }
}
