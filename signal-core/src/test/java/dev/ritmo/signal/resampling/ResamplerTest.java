package dev.ritmo.signal.resampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ritmo.signal.testing.Signals;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResamplerTest {

    private static double[] middle(double[] x) {
        return Arrays.copyOfRange(x, 20, x.length - 20);
    }

    private static double[] to100Hz(double hz, double rateHz) {
        return Resampler.between(rateHz, 100).resample(Signals.sine(hz, rateHz, (int) (10 * rateHz)), 0, 1000);
    }

    @ParameterizedTest
    @ValueSource(doubles = {80, 100, 125, 173.61, 250, 360, 1000})
    void aToneInThePassBandKeepsItsAmplitudeAndPhase(double rateHz) {
        assertThat(middle(to100Hz(21, rateHz))).containsExactly(middle(Signals.sine(21, 100, 1000)), within(0.005));
    }

    @ParameterizedTest
    @CsvSource({"50, 250", "60, 360", "70, 173.61", "210, 500"})
    void aToneThatWouldAliasIsStopped(double hz, double rateHz) {
        assertThat(middle(to100Hz(hz, rateHz))).containsExactly(new double[960], within(0.002));
    }

    @Test
    void aConstantStaysExactlyConstant() {
        assertThat(Resampler.between(173.61, 100).resample(Signals.map(new double[174], zero -> 0.1), 0.3, 100))
                .containsOnly(0.1);
    }
}
