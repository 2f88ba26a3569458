package dev.ritmo.signal.measures;

import static dev.ritmo.signal.measures.KernelsTest.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ritmo.signal.generators.Generator;
import dev.ritmo.signal.testing.Signals;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Means over realisations against Molina (2014), tables 6.1 and 6.2, and against the theory of coloured noise. */
class PublishedValuesTest {

    private static final int N = 1000;

    private static double mean(Measure measure, IntFunction<double[]> realisation) {
        return IntStream.range(0, 200)
                .mapToDouble(seed -> value(realisation.apply(seed), Parameters.DEFAULTS, measure))
                .average()
                .orElseThrow();
    }

    private static double[] process(String name, int seed) {
        double[] x = name.equals("mix") ? Generator.named("mix:0.1").series(N, seed) : Signals.white(seed, N);
        Random random = new Random(-1L - 7919L * seed);
        if (name.equals("pulse")) {
            int start = random.nextInt(N - 10);
            IntStream.range(start, start + 10).forEach(i -> x[i] += 10);
        }
        return x;
    }

    /** The pulse has more room: its SampEn is -ln erf(0.1 × √1.99) = 1.845 in theory, where Molina's mean is 1.82. */
    @ParameterizedTest
    @CsvSource({"white, 1.66, 2.18, 1.064", "pulse, 1.65, 1.82, 1.063", "mix, 0.71, 0.50, 0.557"})
    void molinasTablesAreReproduced(String name, double apen, double sampen, double lzc) {
        double[] means = Stream.of(Measure.APEN, Measure.SAMPEN, Measure.LZC)
                .mapToDouble(measure -> mean(measure, seed -> process(name, seed)))
                .toArray();
        System.out.printf("%s: apen %.3f, sampen %.3f, lzc %.3f%n", name, means[0], means[1], means[2]);
        assertThat(means)
                .containsExactly(new double[] {apen, sampen, lzc}, within(name.equals("pulse") ? 0.04 : 0.015));
    }

    @ParameterizedTest
    @CsvSource({"0, 1000", "1, 1000", "2, 1000", "0, 4097", "1, 4097", "2, 4097"})
    void theDefaultScalesGiveTheExponentOfColouredNoise(int spectralSlope, int n) {
        double exponent = mean(
                Measure.DFA, seed -> Generator.named("noise:" + spectralSlope).series(n, seed));
        System.out.printf("1/f^%d, N = %d: dfa %.3f%n", spectralSlope, n, exponent);
        assertThat(exponent).isCloseTo((spectralSlope + 1) / 2.0, within(0.05));
    }
}
