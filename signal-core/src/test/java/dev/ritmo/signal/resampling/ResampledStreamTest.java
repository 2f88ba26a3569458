package dev.ritmo.signal.resampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ritmo.signal.series.SampleBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResampledStreamTest {

    private static double[] noise(int length) {
        return new Random(1).doubles(length).toArray();
    }

    /** The last 20 samples of each block come wrong at first, as provisional ones may. */
    @ParameterizedTest
    @ValueSource(doubles = {50, 100, 173.61, 250, 1000})
    void aStreamEndsAsTheWholeSeriesResampledAtOnce(double rateHz) {
        double[] x = noise((int) (30 * rateHz));
        Resampler resampler = Resampler.between(rateHz, 100);
        SampleBuffer source = new SampleBuffer((int) (12 * rateHz), 0);
        ResampledStream stream = new ResampledStream(resampler, 1000);
        double[] last = {};
        int settled = 0;
        for (int second = 1; second <= 30; second++) {
            double[] block = Arrays.copyOf(x, (int) (second * rateHz));
            if (second < 30) {
                Arrays.fill(block, block.length - 20, block.length, 99);
            }
            source.write(settled, block, settled);
            settled = block.length - 20;
            last = stream.read(source, settled, Math.max(0, 100 * second - 1000), 100 * second);
        }
        assertThat(last).containsExactly(Arrays.copyOfRange(resampler.resample(x, 0, 3000), 2000, 3000), within(1e-12));
    }

    @Test
    void aGapStaysAsLongAsItWasAndAStraightLineStaysStraightBesideIt() {
        double[] line = IntStream.range(0, 1000).asDoubleStream().toArray();
        Arrays.fill(line, 500, 550, Double.NaN);
        SampleBuffer source = new SampleBuffer(1000, 0);
        source.write(0, line, 0);
        double[] output = new ResampledStream(Resampler.between(250, 100), 400).read(source, 1000, 0, 400);
        assertThat(IntStream.range(0, 400).filter(i -> Double.isNaN(output[i])))
                .isEqualTo(IntStream.range(200, 220).boxed().toList());
        assertThat(IntStream.range(0, 400).filter(i -> Math.abs(output[i] - 2.5 * i) > 1e-3))
                .isEmpty();
    }
}
