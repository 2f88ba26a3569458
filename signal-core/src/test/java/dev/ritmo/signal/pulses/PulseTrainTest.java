package dev.ritmo.signal.pulses;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ritmo.signal.pulses.PulseQuality.Verdict;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PulseTrainTest {

    private static final double RATE_HZ = 50;

    private static double[] span(double seconds, DoubleUnaryOperator wave) {
        return IntStream.range(0, (int) (seconds * RATE_HZ))
                .mapToDouble(i -> wave.applyAsDouble(i / RATE_HZ))
                .toArray();
    }

    /** Rises for 0.12 s, most steeply at 0.06 s, and decays with a dicrotic wave at 0.36 s. */
    private static double pulse(double since) {
        if (since < 0.12) {
            return since < 0 ? 0 : (1 - Math.cos(Math.PI * since / 0.12)) / 2;
        }
        return Math.exp(-(since - 0.12) / 0.25) + 0.3 * Math.exp(-Math.pow((since - 0.36) / 0.05, 2));
    }

    private static DoubleUnaryOperator beats(double... times) {
        return t -> Arrays.stream(times).map(time -> pulse(t - time)).sum();
    }

    /** A pulse starts at 0.1 s, and at each period before and after, until the heart stops. */
    private static DoubleUnaryOperator steady(double perMinute, double untilSeconds) {
        return beats(IntStream.range(-5, 50)
                .mapToDouble(i -> 0.1 + i * 60 / perMinute)
                .filter(time -> time < untilSeconds)
                .toArray());
    }

    private static PulseTrain train(DoubleUnaryOperator wave) {
        return PulseTrain.of(span(10, wave), RATE_HZ);
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, 45, 72, 110, 160, 220})
    void aSteadyPulseIsRegularAndItsDicroticWaveIsNotCounted(double perMinute) {
        PulseTrain train = train(steady(perMinute, 10));

        assertThat(train.verdict()).isEqualTo(Verdict.REGULAR);
        assertThat(train.ratePerMinute()).isCloseTo(perMinute, within(1.0));
    }

    @Test
    void agesRunFromTheSteepestPointInAnyUnit() {
        double[] expected = {3.84, 2.84, 1.84, 0.84};
        for (double gain : new double[] {1e-6, 1, 4000}) {
            PulseTrain train = PulseTrain.of(span(4, steady(60, 4).andThen(value -> gain * (value + 2))), RATE_HZ);

            assertThat(train.ages()).containsExactly(expected, within(0.01));
            assertThat(train.isRegular()).isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, 60, 150})
    void aPulseIsOverdueWithinThreeSeconds(double perMinute) {
        assertThat(train(steady(perMinute, 7)).isRegular()).isFalse();
    }

    @Test
    void thereIsNoRateLongAfterTheLastPulse() {
        assertThat(train(steady(80, 5)).ratePerMinute()).isNaN();
    }

    @Test
    void unevenIntervalsCountButAPauseDoesNot() {
        assertThat(train(beats(2.5, 3.4, 4.1, 4.8, 5.9, 6.6, 7.5, 8.6, 9.3)).isRegular())
                .isTrue();
        assertThat(train(beats(2.5, 3.3, 4.1, 4.9, 5.7, 8.5, 9.3)).verdict()).isEqualTo(Verdict.PAUSED);
    }

    @Test
    void pulsesThatHaveShrunkProveNothing() {
        DoubleUnaryOperator full = steady(60, 4);
        DoubleUnaryOperator weak = beats(4.1, 5.1, 6.1, 7.1, 8.1, 9.1);

        assertThat(train(t -> full.applyAsDouble(t) + 0.4 * weak.applyAsDouble(t))
                        .verdict())
                .isEqualTo(Verdict.SHRUNK);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.25, 0.5, 1, 2, 3, 4, 8})
    void aSineASquareWaveAndASawtoothAreNotPulses(double hertz) {
        DoubleUnaryOperator sine = t -> Math.sin(2 * Math.PI * hertz * t + 1);

        assertThat(train(sine).isRegular()).isFalse();
        assertThat(train(sine.andThen(Math::signum)).isRegular()).isFalse();
        assertThat(train(t -> -(hertz * t % 1)).isRegular()).isFalse();
    }

    @Test
    void aWrappedLineAndAFlushAreNotRegular() {
        DoubleUnaryOperator pulses = steady(70, 10);

        assertThat(train(pulses.andThen(value -> value % 0.8)).isRegular()).isFalse();
        assertThat(train(t -> t > 7 && t < 7.6 ? 6 : pulses.applyAsDouble(t)).isRegular())
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.8, 0.95, 1})
    void noiseIsNotRegular(double memory) {
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            double[] noise = new double[500];
            for (int i = 1; i < noise.length; i++) {
                noise[i] = memory * noise[i - 1] + random.nextGaussian();
            }
            assertThat(PulseTrain.of(noise, RATE_HZ).isRegular()).isFalse();
        }
    }

    @Test
    void aFewLostSamplesAreBridgedAndManyAreNot() {
        double[] samples = span(10, steady(60, 10));
        Arrays.fill(samples, 385, 390, Double.NaN);
        assertThat(PulseTrain.of(samples, RATE_HZ).isRegular()).isTrue();

        Arrays.fill(samples, 420, 450, Double.NaN);
        assertThat(PulseTrain.of(samples, RATE_HZ).verdict()).isEqualTo(Verdict.LOST_SAMPLES);
    }

    @Test
    void anEmptyFlatOrLostSpanHasNoPulses() {
        for (double[] samples : new double[][] {{}, {1}, span(10, t -> 80.1), span(10, t -> Double.NaN)}) {
            PulseTrain train = PulseTrain.of(samples, RATE_HZ);

            assertThat(train.ages()).isEmpty();
            assertThat(train.ratePerMinute()).isNaN();
            assertThat(train.isRegular()).isFalse();
        }
    }

    @Test
    void theRateMustBePositive() {
        assertThatThrownBy(() -> PulseTrain.of(new double[200], 0)).hasMessageContaining("not 0.0");
    }
}
