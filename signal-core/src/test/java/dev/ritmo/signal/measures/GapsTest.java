package dev.ritmo.signal.measures;

import static org.apache.commons.math3.util.CombinatoricsUtils.factorial;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ritmo.signal.measures.Estimate.Undefined;
import dev.ritmo.signal.testing.Naive;
import dev.ritmo.signal.testing.NaiveGaps;
import dev.ritmo.signal.testing.Signals;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each measure across gaps against its definition, and the limits at which it gives up. */
class GapsTest {
    private static final List<Measure> SHAPE = List.copyOf(EnumSet.range(Measure.AMPLITUDE, Measure.PERIODICITY));

    private static Window across(double[] x) {
        return Window.acrossGaps(x, 100, Parameters.DEFAULTS);
    }

    private static void assertMeasures(Window window, Measure measure, double expected, Undefined otherwise) {
        if (Double.isFinite(expected)) {
            assertThat(window.measure(measure).orNaN()).as(measure.key()).isCloseTo(expected, within(1e-9));
        } else {
            assertThat(window.measure(measure)).as(measure.key()).isEqualTo(otherwise);
        }
    }

    @Property(seed = "1", tries = 12)
    void withNothingMissingEveryMeasureIsThatOfAStrictWindow(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 600) int n) {
        double[] x = Signals.awkward(seed, n);
        Window strict = Window.of(x, 100, Parameters.DEFAULTS);
        Window window = across(x);
        assertThat(Measure.values()).allMatch(measure -> window.measure(measure).equals(strict.measure(measure)));
    }

    @Property(seed = "2", tries = 200)
    void templatesThatTouchAGapAreLeftOut(
            @ForAll long seed,
            @ForAll @IntRange(min = 40, max = 700) int n,
            @ForAll @IntRange(min = 1, max = 4) int m,
            @ForAll @IntRange(min = 1, max = 12) int gaps) {
        double[] x = Signals.withGaps(Signals.awkward(seed, n), seed, gaps, 6);
        Window window = Window.acrossGaps(x, 100, Parameters.DEFAULTS.withTemplates(m, 0.3003));
        if (2 * NaiveGaps.starts(x, m + 1).length < n - m) {
            assertThat(List.of(Measure.SAMPEN, Measure.APEN))
                    .map(window::measure)
                    .containsOnly(Undefined.GAP);
            return;
        }
        double r = 0.3003 * Naive.standardDeviation(NaiveGaps.present(x));
        assertMeasures(window, Measure.SAMPEN, NaiveGaps.sampleEntropy(x, m, r), Undefined.NO_MATCHES);
        assertMeasures(window, Measure.APEN, NaiveGaps.phi(x, m, r) - NaiveGaps.phi(x, m + 1, r), Undefined.GAP);
    }

    @Property(seed = "3", tries = 200)
    void patternsThatTouchAGapAreLeftOutAndSymbolsArePutEndToEnd(
            @ForAll long seed,
            @ForAll @IntRange(min = 200, max = 400) int n,
            @ForAll @IntRange(min = 2, max = 4) int d,
            @ForAll @IntRange(min = 1, max = 3) int tau) {
        double[] x = Signals.withGaps(Signals.awkward(seed, n), seed, 4, 12);
        Window window = Window.acrossGaps(x, 100, Parameters.DEFAULTS.withPatterns(d, tau, 0));
        List<List<Integer>> patterns = NaiveGaps.patterns(x, d, tau);
        assertMeasures(window, Measure.PERMEN, Naive.entropy(patterns) / Math.log(factorial(d)), Undefined.GAP);
        assertMeasures(window, Measure.PLZC, Naive.lempelZiv(patterns, (int) factorial(d)), Undefined.GAP);
        double median = new Median().evaluate(NaiveGaps.present(x));
        List<Boolean> symbols = Arrays.stream(NaiveGaps.present(x))
                .mapToObj(value -> value >= median)
                .toList();
        assertMeasures(window, Measure.LZC, Naive.lempelZiv(symbols, 2), Undefined.GAP);
    }

    @Property(seed = "4", tries = 150)
    void boxesMoveClearOfAGapOrAreLeftOut(
            @ForAll long seed,
            @ForAll @IntRange(min = 200, max = 700) int n,
            @ForAll @IntRange(min = 1, max = 5) int order,
            @ForAll @IntRange(min = 1, max = 9) int gaps) {
        double[] x = Signals.withGaps(Signals.autoregressive(seed, n, 0.9, 0), seed, gaps, 10);
        List<Integer> scales = List.of(7, 12, 25, 64);
        Window window = Window.acrossGaps(x, 100, Parameters.DEFAULTS.withDfa(order, scales));
        assertMeasures(window, Measure.DFA, NaiveGaps.dfa(x, order, scales), Undefined.GAP);
    }

    @Property(seed = "5", tries = 60)
    void theShapeEqualsItsDefinitionWithAndWithoutGaps(
            @ForAll long seed,
            @ForAll @IntRange(min = 40, max = 140) int rateHz,
            @ForAll @IntRange(min = 30, max = 60) int tenths,
            @ForAll @IntRange(max = 3) int gaps) {
        double[] x = Signals.autoregressive(seed, tenths * rateHz / 10, 1.6, -0.8);
        x = Signals.withGaps(x, seed, gaps, rateHz / 4);
        Window window = Window.acrossGaps(x, rateHz, Parameters.DEFAULTS);
        double[] expected = NaiveGaps.shape(x, rateHz);
        for (int i = 0; i < expected.length; i++) {
            assertMeasures(window, SHAPE.get(i), expected[i], Undefined.GAP);
        }
    }

    /** The gaps cut a sine on a high pedestal at different phases, and the last runs to the window's end. */
    @ParameterizedTest
    @ValueSource(ints = {600, 703, 785, 848, 911, 973})
    void aGapAddsNoSharpnessToASine(int from) {
        double[] sine = Signals.map(Signals.sine(5, 100, 1000), value -> 500 + value);
        Window window = across(Signals.without(sine, from, from + 27));
        assertThat(window.measure(Measure.AMPLITUDE).orNaN()).isCloseTo(Math.sqrt(0.5), within(0.02));
        assertThat(window.measure(Measure.KURTOSIS).orNaN()).isCloseTo(1.5, within(0.05));
        assertThat(window.measure(Measure.SHARPNESS).orNaN()).isLessThan(0.002);
        assertThat(window.measure(Measure.FREQUENCY).orNaN()).isCloseTo(5, within(0.1));
        assertThat(window.measure(Measure.PERIODICITY).orNaN()).isCloseTo(1, within(0.03));
    }

    @Test
    void theShapeNeedsTwoOfTheLastFourSecondsAndNothingBeforeThem() {
        double[] x = Signals.without(Signals.white(1, 1000), 0, 600);
        assertThat(SHAPE)
                .map(across(Signals.without(x, 800, 1000))::measure)
                .hasOnlyElementsOfType(Estimate.Value.class);
        assertThat(SHAPE).map(across(Signals.without(x, 799, 1000))::measure).containsOnly(Undefined.GAP);
    }

    @Test
    void samplesThatAllStandAloneHaveNoSlopes() {
        double[] x = Signals.white(1, 400);
        Arrays.setAll(x, i -> i % 2 == 0 ? x[i] : Double.NaN);
        assertThat(List.of(Measure.KURTOSIS, Measure.LINELENGTH, Measure.SAMPEN, Measure.PERMEN, Measure.DFA))
                .map(across(x)::measure)
                .containsOnly(Undefined.GAP);
    }

    @Test
    void regularityNeedsHalfOfTheWindow() {
        double[] x = Signals.white(1, 1000);
        assertThat(Measure.ofRegularity())
                .map(across(Signals.without(x, 0, 490))::measure)
                .hasOnlyElementsOfType(Estimate.Value.class);
        assertThat(Measure.ofRegularity())
                .map(across(Signals.without(x, 0, 501))::measure)
                .containsOnly(Undefined.GAP);
    }

    @Test
    void anEmptyInfiniteOrFlatWindowGivesItsReason() {
        double[] infinite = Signals.without(Signals.white(1, 1000), 10, 20);
        infinite[0] = Double.NEGATIVE_INFINITY;
        double[] flat = Signals.without(Signals.map(new double[1000], zero -> 0.1), 900, 925);
        for (Measure measure : List.of(Measure.SAMPEN, Measure.LZC, Measure.DFA, Measure.HURST, Measure.KURTOSIS)) {
            assertThat(across(Signals.without(flat, 0, 1000)).measure(measure)).isEqualTo(Undefined.GAP);
            assertThat(across(infinite).measure(measure)).isEqualTo(Undefined.GAP);
            assertThat(across(flat).measure(measure)).isEqualTo(Undefined.FLAT);
            assertThat(across(new double[0]).measure(measure)).isEqualTo(Undefined.SHORT);
        }
    }

    @Test
    void whatCannotCrossAGapIsOfTheLongestStretchIfThatIsMostOfTheWindow() {
        double[] x = Signals.autoregressive(1, 1000, 1.6, -0.8);
        Window stretch = Window.of(Arrays.copyOfRange(x, 300, 1000), 1000, Parameters.DEFAULTS);
        Window most = Window.acrossGaps(Signals.without(x, 275, 300), 1000, Parameters.DEFAULTS);
        Window halves = Window.acrossGaps(Signals.without(x, 500, 501), 1000, Parameters.DEFAULTS);
        for (Measure measure : List.of(Measure.FUZZYEN, Measure.HURST, Measure.SURROGATE, Measure.ZCR)) {
            assertThat(most.measure(measure)).isEqualTo(stretch.measure(measure));
            assertThat(halves.measure(measure)).isEqualTo(Undefined.GAP);
        }
    }

    @Test
    void channelsAreRankedAtTheInstantsThatAllOfThemHave() {
        double[] first = Signals.without(Signals.white(1, 300), 20, 45);
        double[] second = Signals.without(Signals.white(2, 300), 280, 300);
        List<Boolean> orders = IntStream.range(0, 300)
                .filter(i -> !Double.isNaN(first[i] + second[i]))
                .mapToObj(i -> first[i] > second[i])
                .toList();
        assertThat(ChannelRanks.complexityAcrossGaps(List.of(first, second)).orNaN())
                .isCloseTo(Naive.lempelZiv(orders, 2), within(1e-12));
        assertThat(ChannelRanks.complexity(List.of(first, second))).isEqualTo(Undefined.GAP);
        assertThat(ChannelRanks.complexityAcrossGaps(List.of(first, Signals.without(second, 100, 210))))
                .isEqualTo(Undefined.GAP);
    }
}
