package dev.ritmo.signal.sounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ritmo.signal.measures.Estimate;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.measures.Parameters;
import dev.ritmo.signal.measures.Window;
import dev.ritmo.signal.series.Moments;
import dev.ritmo.signal.testing.Signals;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SoundsTest {
    /** A burst in noise that any language can repeat. */
    private static final double[] BURST = IntStream.range(0, 600)
            .mapToDouble(i -> 5 * Math.exp(-Math.pow((i - 300) / 40.0, 2)) * Math.sin(0.4 * i)
                    + (i * (long) i * 7919 + 13 * i) % 1009 / 1009.0
                    - 0.5)
            .toArray();

    private static final double VOICE_HZ = 16_000;

    private static double measure(double[] x, Measure measure) {
        return ((Estimate.Value) Window.of(x, VOICE_HZ, Parameters.DEFAULTS).measure(measure)).value();
    }

    /** A second of two formants, rung by pulses whose periods are by turns longer and shorter by a share. */
    private static double[] vowel(double hz, double share) {
        double[] x = new double[(int) VOICE_HZ];
        double at = 0;
        for (int pulse = 0; at < 1; at += (1 + (pulse++ % 4 < 2 ? share : -share)) / hz) {
            for (int i = (int) Math.ceil(at * VOICE_HZ); i < Math.min(x.length, (at + 0.03) * VOICE_HZ); i++) {
                double t = i / VOICE_HZ - at;
                x[i] += Math.exp(-500 * t) * (Math.sin(2 * Math.PI * 700 * t) + 0.4 * Math.sin(2 * Math.PI * 1200 * t));
            }
        }
        return Moments.standardised(x);
    }

    /**
     * From PyWavelets 1.1.1: wavedec and waverec with coif4, 8 levels and symmetric ends, and the thresholds by their
     * definition.
     */
    @Test
    void denoisingEqualsPyWavelets() {
        double[] denoised = WaveletDenoising.apply(BURST);
        assertThat(IntStream.of(0, 100, 290, 310, 599)
                        .mapToDouble(i -> denoised[i])
                        .toArray())
                .containsExactly(
                        new double[] {0.041562241, 0.025009890, 1.120415582, -4.408175496, 0.018768725}, within(1e-8));
    }

    /** From NumPy's FFT and SciPy 1.10's cosine transform. */
    @Test
    void theMelCepstrumEqualsItsDefinition() {
        assertThat(MelCepstrum.of(BURST, 4000))
                .containsExactly(
                        new double[] {
                            -0.6854733,
                            0.2807558,
                            -0.4611133,
                            -0.8852408,
                            -1.6176352,
                            -0.8293453,
                            1.0048006,
                            1.0871548,
                            0.6653145,
                            0.2462068,
                            -0.3606210,
                            0.2567767
                        },
                        within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {65, 113, 220, 340})
    void aSteadyVowelHasItsPitchAndNoJitter(double hz) {
        assertThat(measure(vowel(hz, 0), Measure.F0)).isCloseTo(hz, withinPercentage(0.1));
        assertThat(measure(vowel(hz, 0), Measure.JITTER)).isLessThan(5e-4);
    }

    /** Every other pair of periods differs by twice the share. */
    @Test
    void jitterIsTheMeanChangeOfPeriod() {
        assertThat(measure(vowel(120, 0.005), Measure.JITTER)).isCloseTo(0.005, withinPercentage(10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {5, 15, 25})
    void theHarmonicsToNoiseRatioIsThatOfTheMix(double decibels) {
        double[] x = vowel(130, 0);
        double[] noise = Signals.white(1, x.length);
        Arrays.setAll(x, i -> x[i] + Math.pow(10, -decibels / 20) * noise[i]);
        assertThat(measure(x, Measure.HNR)).isCloseTo(decibels, within(1.0));
    }

    @Test
    void noiseIsUnvoicedAndCrossesZeroAtEveryOtherSample() {
        double[] noise = Signals.white(1, 16_000);
        assertThat(Window.of(noise, VOICE_HZ, Parameters.DEFAULTS).measure(Measure.F0))
                .isEqualTo(Estimate.Undefined.UNVOICED);
        assertThat(measure(noise, Measure.ZCR)).isCloseTo(VOICE_HZ / 2, withinPercentage(3));
    }

    /** Of a first-order process, the predictor leaves 1 − a² of the power. */
    @Test
    void linearPredictionRecoversAnAutoregression() {
        double[] x = Signals.autoregressive(1, 50_000, 0.9, 0);
        assertThat(measure(x, Measure.LPMAX)).isCloseTo(0.9, within(0.02));
        assertThat(measure(x, Measure.LPERROR)).isCloseTo(10 * Math.log10(1 - 0.81), within(0.3));
    }

    @ParameterizedTest
    @CsvSource({"1.3, 0.36, 0, 4000", "0.8, 0.3, 0, 1000", "0.8, 0.3, 0.15, 2000", "0.42, 0.2, 0, 2000"})
    void heartSoundsAreFoundAtAnyRateAndThroughAMurmur(double period, double systole, double murmur, double rateHz) {
        double[] x = Signals.white(1, (int) (8 * rateHz));
        Arrays.setAll(x, i -> {
            double t = (i / rateHz) % period - 0.1;
            return x[i] * (0.02 + (t > 0.05 && t < systole - 0.05 ? murmur : 0))
                    + thump(t, 45, 0.025)
                    + 0.8 * thump(t - systole, 90, 0.018);
        });
        List<HeartSounds.Cycle> cycles = HeartSounds.cycles(HeartSounds.find(x, rateHz));
        assertThat(cycles).hasSize((int) (7.85 / period)).allSatisfy(cycle -> {
            assertThat(0.1).isBetween(cycle.s1() % period + 0.02, cycle.systole() % period - 0.02);
            assertThat(0.1 + systole).isBetween(cycle.s2() % period + 0.02, cycle.diastole() % period - 0.02);
        });
    }

    @Test
    void noiseSilenceAndAVowelHaveNoHeartSounds() {
        assertThat(IntStream.range(0, 20))
                .allMatch(seed ->
                        HeartSounds.find(Signals.white(seed, 16_000), 2000).isEmpty());
        assertThat(HeartSounds.find(new double[16_000], 2000)).isEmpty();
        assertThat(HeartSounds.find(vowel(110, 0), VOICE_HZ)).isEmpty();
    }

    private static double thump(double t, double hz, double width) {
        return Math.exp(-t * t / (2 * width * width)) * Math.sin(2 * Math.PI * hz * t);
    }
}
