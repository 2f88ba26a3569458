package dev.ritmo.signal.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IntervalFeaturesTest {

    private static double feature(String name, double[] intervals) {
        return IntervalFeatures.of(intervals, 0, intervals.length)[IntervalFeatures.NAMES.indexOf(name)];
    }

    private static double[] repeated(int count, double... pattern) {
        return IntStream.range(0, count)
                .mapToDouble(i -> pattern[i % pattern.length])
                .toArray();
    }

    @Test
    void aSteadyRhythmHasOnlyMatchesAndOneCell() {
        assertThat(IntervalFeatures.of(repeated(18, 0.8), 0, 18))
                .containsExactly(0.8, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 1 / 16.0);
    }

    @Test
    void bigeminyTurnsAtEveryBeatAndRepeatsAtEverySecond() {
        double[] bigeminy = repeated(18, 0.5, 1);

        assertThat(feature("spread", bigeminy)).isEqualTo(0.5);
        assertThat(feature("skew", bigeminy)).isCloseTo(-0.5 / 0.52, within(1e-12));
        assertThat(feature("step", bigeminy)).isCloseTo(1, within(1e-12));
        assertThat(feature("turning", bigeminy)).isOne();
        assertThat(feature("stride", bigeminy)).isZero();
        assertThat(feature("twins", bigeminy)).isZero();
        assertThat(feature("cleaned", bigeminy)).isZero();
        assertThat(feature("sampen", bigeminy)).isZero();
        assertThat(feature("permen", bigeminy)).isCloseTo(Math.log(2) / Math.log(6), within(1e-12));
        assertThat(feature("lorenz", bigeminy)).isEqualTo(2 / 16.0);
    }

    @Test
    void aPrematureBeatAndItsPauseAreCleanedAwayAndCorrelateNegatively() {
        double[] intervals = {1, 1.02, 1, 0.7, 1.3, 1.02, 1, 1.02, 1};

        assertThat(feature("cleaned", intervals)).isCloseTo(0.02, within(1e-12));
        assertThat(feature("correlation", new double[] {1, 1, 1, 0.7, 1.3, 1, 1, 1}))
                .isCloseTo(-0.5, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 24, 63, 64})
    void theEntropyAgreesWithComparingEveryPair(int count) {
        double[] x = new Random(count).doubles(count, 0.6, 0.9).toArray();
        double median = Arrays.stream(x).sorted().toArray()[count / 2];
        long[] percent = Arrays.stream(x)
                .mapToLong(each -> Math.round(100 * each / median))
                .toArray();
        double single = 0;
        double paired = 0;
        for (int i = 0; i < count - 1; i++) {
            for (int j = 0; j < i; j++) {
                if (Math.abs(percent[i] - percent[j]) <= 3) {
                    single++;
                    paired += Math.abs(percent[i + 1] - percent[j + 1]) <= 3 ? 1 : 0;
                }
            }
        }

        assertThat(feature("matches", x)).isCloseTo(2 * single / ((count - 1) * (count - 2)), within(1e-12));
        assertThat(feature("sampen", x)).isCloseTo(Math.log((single + 1) / (paired + 1)), within(1e-12));
    }

    @Test
    void absurdIntervalsGiveFiniteFeatures() {
        assertThat(Arrays.stream(IntervalFeatures.of(repeated(64, 1e-6, 0.8, 3600, 0.7), 0, 64)))
                .allMatch(Double::isFinite);
    }
}
