package dev.ritmo.signal.measures;

import static dev.ritmo.signal.measures.KernelsTest.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ritmo.signal.measures.Estimate.Undefined;
import dev.ritmo.signal.testing.Signals;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class WindowTest {

    private static Estimate measure(double[] x, Measure measure) {
        return Window.of(x, Parameters.DEFAULTS).measure(measure);
    }

    @ParameterizedTest
    @MethodSource("dev.ritmo.signal.measures.Measure#ofRegularity")
    void aChangeOfUnitChangesNothing(Measure measure) {
        double[] x = Signals.map(Signals.autoregressive(1, 1000, 1.6, -0.8), value -> Math.rint(5 * value));
        Parameters parameters = Parameters.DEFAULTS.withPatterns(4, 1, 0.1);
        for (double gain : new double[] {1e-250, 1e-6, 0.37, 1e3, 1e250}) {
            assertThat(value(Signals.map(x, sample -> (sample + 1000) * gain), parameters, measure))
                    .isCloseTo(value(x, parameters, measure), within(1e-9));
        }
    }

    @ParameterizedTest
    @MethodSource("dev.ritmo.signal.measures.Measure#ofRegularity")
    void aFlatShortOrGappyWindowGivesItsReason(Measure measure) {
        double[] gappy = Signals.white(1, 1000);
        gappy[500] = Double.NaN;
        assertThat(measure(gappy, measure)).isEqualTo(Undefined.GAP);
        assertThat(measure(Signals.map(new double[1000], zero -> 0.1), measure)).isEqualTo(Undefined.FLAT);
        assertThat(measure(new double[] {1, 3, 2}, measure)).isEqualTo(Undefined.SHORT);
        assertThat(measure(new double[0], measure)).isEqualTo(Undefined.SHORT);
    }

    @Test
    void aRampLeavesDfaNothingToMeasure() {
        assertThat(measure(IntStream.range(0, 1000).mapToDouble(i -> 0.3 * i).toArray(), Measure.DFA))
                .isEqualTo(Undefined.FLAT);
    }

    @Test
    void dfaNeedsTwoScalesAndItsCrossoverSix() {
        assertThat(measure(Signals.white(1, 109), Measure.DFA)).isEqualTo(Undefined.SHORT);
        assertThat(measure(Signals.white(1, 110), Measure.DFA)).isInstanceOf(Estimate.Value.class);
        assertThat(measure(Signals.white(1, 449), Measure.DFA1)).isEqualTo(Undefined.SHORT);
        assertThat(measure(Signals.white(1, 450), Measure.DFA1)).isInstanceOf(Estimate.Value.class);
    }

    @Test
    void aBadParameterIsNamedWithItsValue() {
        assertThatThrownBy(() -> Parameters.DEFAULTS.withTemplates(0, 0.2)).hasMessage("m must be from 1 to 10, not 0");
        assertThatThrownBy(() -> Parameters.DEFAULTS.withDfa(2, List.of(3, 8))).hasMessageContaining("at least 4");
        assertThatThrownBy(() -> Measure.named("entropy")).hasMessageContaining("sampen, apen");
    }
}
