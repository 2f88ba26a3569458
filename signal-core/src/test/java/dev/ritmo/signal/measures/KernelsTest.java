package dev.ritmo.signal.measures;

import static org.apache.commons.math3.util.CombinatoricsUtils.factorial;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ritmo.signal.testing.Naive;
import dev.ritmo.signal.testing.NaiveGaps;
import dev.ritmo.signal.testing.Signals;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fast kernel against its definition, at lengths that straddle machine words. */
class KernelsTest {

    static double value(double[] x, Parameters parameters, Measure measure) {
        return ((Estimate.Value) Window.of(x, parameters).measure(measure)).value();
    }

    @Property(seed = "1")
    void rankingSortsExactly(@ForAll long seed, @ForAll @IntRange(min = 2, max = 3000) int n) {
        double[] x = Signals.awkward(seed, n);
        Ranking ranking = Ranking.of(x);
        assertThat(ranking.order()).doesNotHaveDuplicates().hasSize(n);
        assertThat(Arrays.stream(ranking.order()).mapToDouble(i -> x[i] + 0.0).toArray())
                .isSorted();
        assertThat(ranking.order())
                .isEqualTo(IntStream.range(0, n)
                        .boxed()
                        .sorted(Comparator.comparingDouble(i -> x[i] + 0.0))
                        .mapToInt(i -> i)
                        .toArray());
        assertThat(IntStream.range(0, n)).allMatch(i -> ranking.value(i) == x[i]);
    }

    @Property(seed = "9", tries = 500)
    void aRankReachesTheSamplesWithinTheTolerance(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 150) int n, @ForAll @IntRange(max = 30) int tenths) {
        double[] x = Arrays.stream(Signals.awkward(seed, n)).sorted().toArray();
        double tolerance = tenths / 10.0;
        Reach reach = Reach.ofRanks(Ranking.of(x), tolerance);
        for (int rank = 0; rank < n; rank++) {
            double own = x[rank];
            assertThat(IntStream.range(reach.from()[rank], reach.to()[rank]).toArray())
                    .isEqualTo(IntStream.range(0, n)
                            .filter(other -> Math.abs(x[other] - own) <= tolerance)
                            .toArray());
        }
        assertThat(reach.to()[n]).isEqualTo(reach.from()[n]);
    }

    @Property(seed = "2", tries = 400)
    void sampleAndApproximateEntropyEqualTheirDefinitions(
            @ForAll long seed,
            @ForAll @IntRange(min = 12, max = 260) int n,
            @ForAll @IntRange(min = 1, max = 5) int m,
            @ForAll @IntRange(min = 1, max = 9) int tenths) {
        double[] x = Signals.awkward(seed, n);
        double r = tenths * 0.1003;
        Parameters parameters = Parameters.DEFAULTS.withTemplates(m, r);
        double tolerance = r * Naive.standardDeviation(x);

        assertThat(value(x, parameters, Measure.APEN))
                .isCloseTo(Naive.approximateEntropy(x, m, tolerance), within(1e-12));
        double expected = Naive.sampleEntropy(x, m, tolerance);
        if (Double.isFinite(expected)) {
            assertThat(value(x, parameters, Measure.SAMPEN)).isCloseTo(expected, within(1e-12));
        } else {
            assertThat(Window.of(x, parameters).measure(Measure.SAMPEN)).isEqualTo(Estimate.Undefined.NO_MATCHES);
        }
    }

    @Test
    void aDistanceOfExactlyTheToleranceIsAMatch() {
        TemplateMatches matches =
                new TemplateMatches(Ranking.of(new double[] {0, 1, 2, 4}), Stretches.unbroken(4), 1, 1);
        assertThat(IntStream.range(0, 4).map(matches::shortMatches)).containsExactly(2, 3, 2, 1);
    }

    @Property(seed = "3")
    void theOrdinalMeasuresEqualTheirDefinitions(
            @ForAll long seed,
            @ForAll @IntRange(min = 140, max = 400) int n,
            @ForAll @IntRange(min = 2, max = 5) int d,
            @ForAll @IntRange(min = 1, max = 3) int tau) {
        double[] x = Signals.awkward(seed, n);
        Parameters parameters = Parameters.DEFAULTS.withPatterns(d, tau, 0);
        List<List<Integer>> patterns = Naive.patterns(x, d, tau);

        assertThat(value(x, parameters, Measure.PERMEN))
                .isCloseTo(Naive.entropy(patterns) / Math.log(factorial(d)), within(1e-12));
        assertThat(value(x, parameters, Measure.PLZC))
                .isCloseTo(Naive.lempelZiv(patterns, (int) factorial(d)), within(1e-12));
    }

    @Test
    void withinTheTieBandTheOlderSampleIsTheSmaller() {
        double[] wobblyRamp =
                IntStream.range(0, 200).mapToDouble(i -> i + (i % 2) * 1.5).toArray();
        assertThat(value(wobblyRamp, Parameters.DEFAULTS.withPatterns(2, 1, 0), Measure.PERMEN))
                .isGreaterThan(0.99);
        assertThat(value(wobblyRamp, Parameters.DEFAULTS.withPatterns(2, 1, 0.01), Measure.PERMEN))
                .isZero();
    }

    @Property(seed = "4")
    void lzcEqualsItsDefinition(@ForAll long seed, @ForAll @IntRange(min = 4, max = 500) int n) {
        double[] x = Signals.awkward(seed, n);
        double median = new Median().evaluate(x);
        List<Boolean> symbols =
                Arrays.stream(x).mapToObj(value -> value >= median).toList();
        assertThat(value(x, Parameters.DEFAULTS, Measure.LZC)).isCloseTo(Naive.lempelZiv(symbols, 2), within(1e-12));
    }

    @Property(seed = "5", tries = 50)
    void lzcUsesEquallyLikelyBins(@ForAll long seed, @ForAll @IntRange(min = 3, max = 8) int beta) {
        double[] x = Signals.white(seed, 40 * beta);
        List<Long> bins = Arrays.stream(x)
                .mapToObj(
                        value -> Arrays.stream(x).filter(other -> other < value).count() / 40)
                .toList();
        assertThat(value(x, Parameters.DEFAULTS.withSymbols(beta), Measure.LZC))
                .isCloseTo(Naive.lempelZiv(bins, beta), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"0010, 3", "1001111011000010, 6", "0001101001000101, 6", "0000, 2", "1, 1"})
    void wordsAreCountedAsLempelAndZivCountThem(String bits, int words) {
        int[] symbols = bits.chars().map(bit -> bit - '0').toArray();
        for (int beta = 2; beta <= 3; beta++) {
            assertThat(LempelZivComplexity.wordsByBitSets(symbols, beta)).isEqualTo(words);
            assertThat(LempelZivComplexity.wordsByAutomaton(symbols, beta)).isEqualTo(words);
        }
    }

    /** Runs of repeats make words that span several machine words. */
    @Property(seed = "7")
    void bothCountsOfWordsEqualTheDefinition(
            @ForAll long seed,
            @ForAll @IntRange(min = 8, max = 500) int n,
            @ForAll @IntRange(min = 2, max = 6) int beta,
            @ForAll @IntRange(min = 1, max = 200) int period) {
        Random random = new Random(seed);
        int[] symbols = new int[n];
        Arrays.setAll(
                symbols, i -> i >= period && random.nextInt(100) > 0 ? symbols[i - period] : random.nextInt(beta));
        long words = Math.round(
                Naive.lempelZiv(Arrays.stream(symbols).boxed().toList(), beta) * n * Math.log(beta) / Math.log(n));
        assertThat(LempelZivComplexity.wordsByBitSets(symbols, beta)).isEqualTo(words);
        assertThat(LempelZivComplexity.wordsByAutomaton(symbols, beta)).isEqualTo(words);
    }

    /** Runs of up to 150 symbols, which may recur so that repeats outlast a machine word. */
    @Property(seed = "10", tries = 400)
    void theSearchByRunsEqualsTheDefinition(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 500) int n,
            @ForAll @IntRange(min = 1, max = 150) int meanRun,
            @ForAll @IntRange(min = 1, max = 500) int period) {
        Random random = new Random(seed);
        int[] symbols = new int[n];
        symbols[0] = random.nextInt(2);
        for (int i = 1; i < n; i++) {
            int next = symbols[i - 1] ^ (random.nextInt(1 + meanRun % (seed % 2 == 0 ? 5 : 150)) == 0 ? 1 : 0);
            symbols[i] = i >= period && random.nextInt(200) > 0 ? symbols[i - period] : next;
        }
        int words = LempelZivComplexity.wordsByRuns(n, new RunSearch(symbols));
        assertThat(words * Math.log(n) / Math.log(2) / n)
                .isCloseTo(Naive.lempelZiv(Arrays.stream(symbols).boxed().toList(), 2), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 8, 16, 32, 512, 1024})
    void thePowerSpectrumEqualsTheFourierSums(int points) {
        double[] x = Signals.white(points, points);
        assertThat(PowerSpectrum.of(x.clone())).containsExactly(NaiveGaps.power(x, points), within(1e-10 * points));
    }

    /** The slow sine leaves a parabola so little that the sums of joined boxes give way to the direct ones. */
    @Property(seed = "11", tries = 30)
    void boxesJoinedInPairsGiveWhatARegressionGives(
            @ForAll long seed,
            @ForAll @IntRange(min = 130, max = 700) int n,
            @ForAll @IntRange(min = 1, max = 2) int order,
            @ForAll boolean smooth) {
        double[] x = smooth ? Signals.sine(1, 300, n) : Signals.autoregressive(seed, n, 1.6, -0.8);
        List<Integer> scales = List.of(8, 11, 16, 22, 32, 45, 64, 90, 128);
        assertThat(value(x, Parameters.DEFAULTS.withDfa(order, scales), Measure.DFA))
                .isCloseTo(NaiveGaps.dfa(x, order, scales), within(1e-9));
    }

    @Property(seed = "8", tries = 12)
    void theBandHoldsEveryMatchOfALongWindow(@ForAll long seed, @ForAll @IntRange(min = 900, max = 1600) int n) {
        double[] x = Signals.awkward(seed, n);
        assertThat(value(x, Parameters.DEFAULTS, Measure.APEN))
                .isCloseTo(Naive.approximateEntropy(x, 2, 0.2 * Naive.standardDeviation(x)), within(1e-12));
    }

    @Property(seed = "6", tries = 60)
    void dfaEqualsARegressionInEveryBox(
            @ForAll long seed,
            @ForAll @IntRange(min = 100, max = 700) int n,
            @ForAll @IntRange(min = 1, max = 5) int order) {
        double[] x = Signals.autoregressive(seed, n, 0.9, 0);
        List<Integer> scales = List.of(7, 12, 25, 41);
        assertThat(value(x, Parameters.DEFAULTS.withDfa(order, scales), Measure.DFA))
                .isCloseTo(Naive.dfa(x, order, scales), within(1e-9));
    }

    @Test
    void aBentCurveIsSplitAtItsCrossover() {
        double[] logScales = IntStream.range(0, 10).asDoubleStream().toArray();
        double[] bent = Signals.map(logScales, s -> s < 3.5 ? 1.5 * s : 5.25 + 0.5 * (s - 3.5));
        ScalingExponents exponents = ScalingExponents.fit(logScales, bent);
        assertThat(((Estimate.Value) exponents.shortRange()).value()).isCloseTo(1.5, within(1e-9));
        assertThat(((Estimate.Value) exponents.longRange()).value()).isCloseTo(0.5, within(1e-9));
    }

    @Test
    void aStraightCurveHasNoCrossover() {
        double[] logScales = IntStream.range(0, 12).asDoubleStream().toArray();
        ScalingExponents exponents = ScalingExponents.fit(logScales, Signals.map(logScales, s -> s + 0.01 * (s % 2)));
        assertThat(exponents.shortRange()).isEqualTo(exponents.longRange()).isEqualTo(exponents.overall());
    }
}
