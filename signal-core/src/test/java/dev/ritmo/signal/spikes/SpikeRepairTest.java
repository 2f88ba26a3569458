package dev.ritmo.signal.spikes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ritmo.signal.testing.Signals;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpikeRepairTest {

    @Test
    void aLeadThatHasComeOffStaysExactlyConstant() {
        double[] x = Signals.autoregressive(1, 2000, 1.6, -0.8);
        Arrays.fill(x, 1000, 2000, 0.7);
        IntStream.range(0, 50).forEach(i -> x[39 * i + 7] += 200 - 9 * i);

        assertThat(Arrays.copyOfRange(SpikeRepair.of(x).samples(), 1000, 2000)).containsOnly(0.7);
    }

    /** A smooth rhythm that stays within about ±20. */
    private final double[] clean = Signals.autoregressive(1, 1000, 1.6, -0.8);

    private static double[] withPulse(double[] x, int start, int length, double height) {
        double[] spiked = x.clone();
        IntStream.range(start, start + length).forEach(i -> spiked[i] += height);
        return spiked;
    }

    @ParameterizedTest
    @CsvSource({"500, 1", "500, 2", "500, 10", "0, 1", "999, 1", "0, 4", "996, 4"})
    void aSpikeIsReplacedAndNothingElseIsTouched(int start, int length) {
        double[] spiked = withPulse(clean, start, length, -150);
        SpikeRepair repair = SpikeRepair.of(spiked);

        assertThat(repair.spikes()).isEqualTo(length);
        assertThat(repair.samples()).containsExactly(clean, within(4.0));
        assertThat(IntStream.range(0, 1000).filter(i -> repair.samples()[i] != spiked[i]))
                .hasSize(length);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.4, 0.5, 0.6, 0.7})
    void spikesAreCountedEvenWhenTheyOutnumberTheSignal(double share) {
        Random random = new Random(1);
        double[] spiked =
                Signals.map(clean, value -> value + (random.nextDouble() < share ? 90 * random.nextGaussian() : 0));
        assertThat(SpikeRepair.of(spiked).spikes() / 1000.0).isBetween(0.7 * share, share + 0.1);
    }

    @Test
    void aLevelShiftLongerThanASpikeStays() {
        assertThat(SpikeRepair.of(withPulse(clean, 300, 200, 150)).spikes()).isZero();
    }

    @Test
    void cleanSignalsAreLeftAlone() {
        double[] square = Signals.map(Signals.sine(1.01, 250, 2500), Math::signum);
        double[] clipped = Signals.map(clean, value -> Math.min(1, value));
        for (double[] x : List.of(
                clean, clipped, Signals.white(2, 100_000), Signals.sine(10, 250, 2500), square, new double[500])) {
            assertThat(SpikeRepair.of(x).samples()).containsExactly(x);
        }
    }

    @Test
    void aSpikeOnAPerfectlyPredictableSignalIsRepaired() {
        double[] sine = Signals.sine(3, 250, 2500);
        assertThat(SpikeRepair.of(withPulse(sine, 700, 3, 9)).samples()).containsExactly(sine, within(1e-3));
    }

    @Test
    void invalidSamplesStayInvalidAndBothSidesAreRepaired() {
        double[] spiked = withPulse(withPulse(clean, 100, 1, 200), 900, 1, 200);
        spiked[500] = Double.NaN;
        SpikeRepair repair = SpikeRepair.of(spiked);
        assertThat(repair.spikes()).isEqualTo(2);
        assertThat(repair.samples()[500]).isNaN();
    }

    @Property(seed = "1", tries = 40)
    void theUnitDoesNotDecideWhatIsASpike(@ForAll long seed) {
        Random random = new Random(seed);
        double[] counts = Signals.map(
                clean, value -> Math.rint(3 * value + (random.nextDouble() < 0.05 ? 300 * random.nextGaussian() : 0)));
        SpikeRepair inCounts = SpikeRepair.of(counts);
        SpikeRepair inVolts = SpikeRepair.of(Signals.map(counts, count -> (count - 1024) * 1e-6));

        assertThat(inVolts.spikes()).isEqualTo(inCounts.spikes()).isPositive();
        assertThat(Signals.map(inVolts.samples(), volts -> volts * 1e6 + 1024))
                .containsExactly(inCounts.samples(), within(1e-6));
    }

    @Property(seed = "2")
    void anyFiniteWindowStaysFinite(@ForAll long seed, @ForAll @IntRange(min = 2, max = 600) int n) {
        assertThat(Arrays.stream(SpikeRepair.of(Signals.awkward(seed, n)).samples()))
                .hasSize(n)
                .allMatch(Double::isFinite);
    }
}
