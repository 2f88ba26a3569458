package dev.ritmo.signal.measures;

import static dev.ritmo.signal.measures.KernelsTest.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ritmo.signal.beats.Beats;
import dev.ritmo.signal.embedding.Lags;
import dev.ritmo.signal.series.Moments;
import dev.ritmo.signal.testing.Naive;
import dev.ritmo.signal.testing.Signals;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The entropies on any lags, against their definitions on explicit vectors. */
class TemplateEntropiesTest {
    private static final double R = 0.5003;

    /** The vectors whose latest sample, before the next coordinate, is at each time up to {@code end}. */
    private static List<double[]> vectors(double[] x, int[] lags, int ahead, int end, boolean centred) {
        return IntStream.range(lags[lags.length - 1], end)
                .mapToObj(t -> {
                    double[] vector = DoubleStream.concat(
                                    Arrays.stream(lags).mapToDouble(lag -> x[t - lag]),
                                    ahead == 0 ? DoubleStream.empty() : DoubleStream.of(x[t + ahead]))
                            .toArray();
                    double mean = centred ? Arrays.stream(vector).average().orElseThrow() : 0;
                    return Signals.map(vector, value -> value - mean);
                })
                .toList();
    }

    private static double[] sums(List<double[]> vectors, DoubleUnaryOperator kernel, boolean self) {
        return vectors.stream()
                .mapToDouble(a -> vectors.stream()
                        .filter(b -> self || a != b)
                        .mapToDouble(b -> kernel.applyAsDouble(IntStream.range(0, a.length)
                                .mapToDouble(k -> Math.abs(a[k] - b[k]))
                                .max()
                                .orElseThrow()))
                        .sum())
                .toArray();
    }

    @Property(seed = "1", tries = 40)
    void eachEqualsItsDefinition(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 4) int step,
            @ForAll @IntRange(min = 1, max = 6) int further) {
        double[] x = Moments.standardised(Signals.autoregressive(seed, 150, 0.9, 0));
        int[] lags = {0, step, step + further};
        Parameters parameters =
                Parameters.DEFAULTS.withTemplates(2, R).withEmbedding(Lags.of(List.of(0, step, step + further)));
        int end = x.length - step;
        BiFunction<DoubleUnaryOperator, Boolean, Double> logRatio =
                (kernel, centred) -> Math.log(Arrays.stream(sums(vectors(x, lags, 0, end, centred), kernel, false))
                                .sum()
                        / Arrays.stream(sums(vectors(x, lags, step, end, centred), kernel, false))
                                .sum());
        BiFunction<DoubleUnaryOperator, Boolean, Double> phis =
                (kernel, self) -> phi(vectors(x, lags, 0, x.length, false), kernel, self)
                        - phi(vectors(x, lags, step, end, false), kernel, self);
        assertThat(value(x, parameters, Measure.SAMPEN))
                .isCloseTo(logRatio.apply(d -> d <= R ? 1 : 0, false), within(1e-10));
        assertThat(value(x, parameters, Measure.FUZZYEN))
                .isCloseTo(logRatio.apply(d -> Math.exp(-d * d / R), true), within(1e-10));
        assertThat(value(x, parameters, Measure.APEN)).isCloseTo(phis.apply(d -> d <= R ? 1 : 0, true), within(1e-10));
        assertThat(value(x, parameters, Measure.GAPEN))
                .isCloseTo(phis.apply(d -> Math.exp(-d * d / (10 * R * R)), false), within(1e-10));
    }

    private static double phi(List<double[]> vectors, DoubleUnaryOperator kernel, boolean self) {
        return Arrays.stream(sums(vectors, kernel, self))
                .map(sum -> Math.log(sum / (vectors.size() - (self ? 0 : 1))))
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @EnumSource(names = {"SAMPEN", "APEN"})
    void lagsInARowGiveWhatTheFastKernelGives(Measure measure) {
        double[] x = Signals.white(1, 700);
        assertThat(value(x, Parameters.DEFAULTS.withEmbedding(Lags.uniform(2, 1)), measure))
                .isCloseTo(value(x, Parameters.DEFAULTS, measure), within(1e-10));
    }

    @Test
    void aWindowThatWouldTakeMinutesIsRefusedAtOnce() {
        assertThat(Window.of(Signals.white(1, 20_001), Parameters.DEFAULTS).measure(Measure.FUZZYEN))
                .isEqualTo(Estimate.Undefined.LONG);
    }

    @Test
    void channelsAreSpeltByTheirOrderAtEachInstant() {
        List<double[]> channels = IntStream.range(0, 3)
                .mapToObj(seed -> Signals.autoregressive(seed, 500, 0.8, 0))
                .toList();
        List<List<Integer>> orders = IntStream.range(0, 500)
                .mapToObj(i -> Stream.of(0, 1, 2)
                        .sorted(Comparator.comparingDouble(channel -> channels.get(channel)[i]))
                        .toList())
                .toList();
        assertThat(((Estimate.Value) ChannelRanks.complexity(channels)).value())
                .isCloseTo(Naive.lempelZiv(orders, 6), within(1e-12));
        assertThat(ChannelRanks.complexity(channels.subList(0, 1))).isEqualTo(Estimate.Undefined.NOT_APPLICABLE);
    }

    /** A sway of 50 ms has a power of 1,250 ms². The straight lines between beats take a little of it. */
    @ParameterizedTest
    @CsvSource({"0.025, VLF", "0.08, LF", "0.18, HF"})
    void aSwayOfTheIntervalsHasItsPowerInItsBand(double hz, Measure band) {
        double[] intervals = IntStream.range(0, 500)
                .mapToDouble(i -> 0.6 + 0.05 * Math.sin(2 * Math.PI * hz * 0.6 * i))
                .toArray();
        Window window = Window.of(intervals, Beats.of(intervals), Parameters.DEFAULTS);
        ToDoubleFunction<Measure> of = measure -> ((Estimate.Value) window.measure(measure)).value();
        assertThat(of.applyAsDouble(band)).isCloseTo(Math.log(1250), within(0.1));
        assertThat(of.applyAsDouble(band == Measure.VLF ? Measure.HF : Measure.VLF))
                .isLessThan(Math.log(12.5));
        assertThat(of.applyAsDouble(Measure.SDNN)).isCloseTo(0.05 / Math.sqrt(2), withinPercentage(1));
        assertThat(of.applyAsDouble(Measure.RMSSD))
                .isCloseTo(0.05 * Math.sqrt(2) * Math.sin(Math.PI * hz * 0.6), withinPercentage(1));
    }
}
