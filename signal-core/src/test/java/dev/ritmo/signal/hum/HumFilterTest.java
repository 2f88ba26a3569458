package dev.ritmo.signal.hum;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HumFilterTest {

    private static double[] wave(int rateHz) {
        Random random = new Random(1);
        return IntStream.range(0, 20 * rateHz)
                .mapToDouble(i -> Math.sin(7.0 * i / rateHz) + 0.01 * random.nextGaussian())
                .toArray();
    }

    private static double[] filtered(double[] x, int rateHz) {
        HumFilter filter = new HumFilter(rateHz);
        double[] clean = x.clone();
        HumFilter.Removed removed = HumFilter.Removed.NONE;
        int settled = 0;
        for (int head = rateHz; head <= x.length; head += rateHz) {
            double[] block = Arrays.copyOf(x, head);
            removed = filter.remove(block, settled, head - 32, removed.lines());
            System.arraycopy(block, settled, clean, settled, head - settled);
            settled = head - 32;
        }
        return clean;
    }

    /** At 64, 100 and 125 Hz, sampling folds the hum or its harmonic into the patient's band. */
    @ParameterizedTest
    @CsvSource({"250,50.1", "250,59.9", "360,60.05", "1000,49.9", "125,50.05", "100,60.05", "64,50.05"})
    void humThatWandersIsTakenOutWithItsHarmonicThroughAGap(int rateHz, double mainsHz) {
        double[] wave = wave(rateHz);
        double[] x = new double[wave.length];
        Arrays.setAll(x, i -> {
            double phase = 2 * Math.PI * mainsHz * i / rateHz;
            return wave[i] + (1 + 0.1 * Math.sin(0.5 * i / rateHz)) * Math.sin(phase) + 0.2 * Math.sin(2 * phase + 1);
        });
        Arrays.fill(x, 10 * rateHz, 41 * rateHz / 4, Double.NaN);
        double[] clean = filtered(x, rateHz);
        double power = IntStream.range(7 * rateHz, x.length)
                .mapToDouble(i -> Math.pow(clean[i] - wave[i], 2))
                .filter(Double::isFinite)
                .average()
                .orElseThrow();
        // The hum's own power is 0.52, so this is 23 dB less.
        assertThat(power).isLessThan(0.0026);
        assertThat(Arrays.stream(clean).filter(Double::isNaN)).hasSize(rateHz / 4);
    }

    @ParameterizedTest
    @ValueSource(ints = {64, 100, 250, 1000})
    void aSignalWithoutHumIsLeftExactlyAsItIs(int rateHz) {
        assertThat(filtered(wave(rateHz), rateHz)).isEqualTo(wave(rateHz));
    }

    /** At 64 Hz, 60 Hz would be folded to 4 Hz. */
    @Test
    void flutterIsNotTakenForFoldedHum() {
        double[] flutter = IntStream.range(0, 1280)
                .mapToDouble(i -> Math.sin(2 * Math.PI * 4 * i / 64))
                .toArray();
        assertThat(filtered(flutter, 64)).isEqualTo(flutter);
    }
}
