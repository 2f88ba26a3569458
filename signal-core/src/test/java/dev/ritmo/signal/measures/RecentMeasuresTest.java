package dev.ritmo.signal.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ritmo.signal.beats.Beats;
import dev.ritmo.signal.testing.Signals;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values follow from each definition, for a sine or a short list. */
class RecentMeasuresTest {

    private static double value(Estimate estimate) {
        return ((Estimate.Value) estimate).value();
    }

    private static Estimate of(Beats beats, Measure measure) {
        return Window.of(beats.corrected(), beats, Parameters.DEFAULTS).measure(measure);
    }

    private static double[] repeated(double... pattern) {
        return IntStream.range(0, 60)
                .mapToDouble(i -> pattern[i % pattern.length])
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"100,1e-6", "250,1", "1000,1e6"})
    void theShapeIsThatOfTheLastFourSecondsInAnyUnit(int rateHz, double height) {
        Window window = Window.of(
                IntStream.range(0, 10 * rateHz)
                        .mapToDouble(i ->
                                height * (7 + Math.cos(2 * Math.PI * (i < 6 * rateHz ? 20 : 5) * (i + 0.5) / rateHz)))
                        .toArray(),
                rateHz,
                Parameters.DEFAULTS);

        assertThat(value(window.measure(Measure.AMPLITUDE)) / height).isCloseTo(Math.sqrt(0.5), within(0.005));
        assertThat(value(window.measure(Measure.LINELENGTH)) / height).isCloseTo(4 * 5, within(0.4));
        assertThat(value(window.measure(Measure.KURTOSIS))).isCloseTo(1.5, within(0.01));
        assertThat(value(window.measure(Measure.SHARPNESS))).isLessThan(0.001);
        assertThat(value(window.measure(Measure.FREQUENCY))).isCloseTo(5, within(0.07));
        assertThat(value(window.measure(Measure.PERIODICITY))).isCloseTo(1, within(0.01));
    }

    @Test
    void sharpnessIsTheShareOfPowerAboveTenHertz() {
        double[] x = IntStream.range(0, 400)
                .mapToDouble(i -> 2 * Math.sin(0.1 * Math.PI * i) + Math.sin(0.4 * Math.PI * i))
                .toArray();

        assertThat(value(Window.of(x, 100, Parameters.DEFAULTS).measure(Measure.SHARPNESS)))
                .isCloseTo(1 / 5.0, within(0.005));
    }

    @Test
    void whatHasNoShapeOrNoBeatsSaysWhy() {
        double[] stopped = Arrays.copyOf(Signals.white(1, 500), 1000);

        assertThat(Window.of(stopped, 100, Parameters.DEFAULTS).measure(Measure.KURTOSIS))
                .isEqualTo(Estimate.Undefined.FLAT);
        assertThat(Window.of(stopped, 1, Parameters.DEFAULTS).measure(Measure.KURTOSIS))
                .isEqualTo(Estimate.Undefined.SHORT);
        assertThat(Window.of(stopped, 100, Parameters.DEFAULTS).measure(Measure.HR))
                .isEqualTo(Estimate.Undefined.NOT_APPLICABLE);
        assertThat(of(Beats.of(1, 1, 1), Measure.AMPLITUDE)).isEqualTo(Estimate.Undefined.NOT_APPLICABLE);
        assertThat(of(Beats.of(1, 1, 1), Measure.HR)).isEqualTo(Estimate.Undefined.SHORT);
    }

    @Test
    void theRateIsOfTheLastSixSecondsAndNeverCrossesABreak() {
        assertThat(value(of(Beats.of(9, 1, 1, 1.5, 0.5, 2), Measure.HR))).isEqualTo(50);
        assertThat(of(Beats.ofTrain(new double[] {2, 2, 2, Double.NaN, Beats.FIRST, 2, 2}, 2), Measure.HR))
                .isEqualTo(Estimate.Undefined.GAP);
    }

    @Test
    void aPauseGrowsOnlyWhileBeatsCouldBeSeen() {
        Beats stopped = Beats.ofTrain(new double[] {2, 0, 2, 0, 2, 0, 2, 0, 0, 0, 0, 0, 0}, 1);

        assertThat(value(of(stopped, Measure.PAUSE))).isEqualTo(6);
        assertThat(of(stopped, Measure.HR)).isEqualTo(Estimate.Undefined.NO_BEATS);
        assertThat(value(of(Beats.ofTrain(new double[] {1, 0, 0, Double.NaN, 0, 0, 0}, 1), Measure.PAUSE)))
                .isEqualTo(3);
        assertThat(of(Beats.ofTrain(new double[] {1, 0, Double.NaN}, 1), Measure.PAUSE))
                .isEqualTo(Estimate.Undefined.GAP);
    }

    @Test
    void ectopicPatternsAreRegularAndARunawaySeriesIsNot() {
        for (double[] pattern : new double[][] {{0.8}, {0.5, 1.1}, {0.8, 0.5, 1.1}, {0.8, 0.8, 0.5, 1.1}}) {
            assertThat(value(of(Beats.of(repeated(pattern)), Measure.IRREGULARITY)))
                    .isZero();
        }
        assertThat(value(of(Beats.of(repeated(0.4, 0.7, 0.5, 0.9, 0.6)), Measure.IRREGULARITY)))
                .isOne();
        assertThat(value(of(Beats.of(repeated(0.5, 1.1)), Measure.TURNING))).isOne();
        assertThat(value(of(Beats.of(repeated(0.8, 0.9, 1, 0.9)), Measure.TURNING)))
                .isEqualTo(0.5);
    }

    @Test
    void anIntervalAQuarterOffItsNeighboursMedianIsCorrected() {
        assertThat(Beats.of(1, 1, 0.74, 1.26, 1, 0.76, 1.24, 1, 1).corrected())
                .containsExactly(1, 1, 1, 1, 1, 0.76, 1.24, 1, 1);
    }
}
