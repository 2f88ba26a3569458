package dev.ritmo.signal.spikes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlockRepairTest {

    private static double[] repaired(double[] x, int rateHz, boolean ecg) {
        BlockRepair repair = new BlockRepair(rateHz, 1, true, ecg);
        BlockRepair.Memory memory = BlockRepair.Memory.NONE;
        double[] clean = x.clone();
        int settled = 0;
        for (int head = rateHz; head <= x.length; head += rateHz) {
            int first = Math.max(0, settled - BlockRepair.context(rateHz));
            int next = head - BlockRepair.LOOKAHEAD;
            BlockRepair.Repaired block =
                    repair.repair(Arrays.copyOfRange(x, first, head), settled - first, next - first, memory);
            System.arraycopy(block.samples(), settled - first, clean, settled, head - settled);
            memory = block.memory();
            settled = next;
        }
        return clean;
    }

    private static double[] wave() {
        Random random = new Random(1);
        return IntStream.range(0, 5000)
                .mapToDouble(i -> Math.sin(0.21 * i) + Math.sin(0.03 * i) + 0.002 * random.nextGaussian())
                .toArray();
    }

    /** They are 211 samples apart, so that they fall at every place in a block, and across its ends. */
    @ParameterizedTest
    @CsvSource({"1, 30", "4, -20", "10, 50", "1, NaN", "5, NaN", "10, NaN"})
    void spikesAndShortGapsAreMendedWhereverTheyFall(int length, double height) {
        double[] x = wave();
        for (int start = 215; start < 4900; start += 211) {
            for (int i = start; i < start + length; i++) {
                x[i] += height;
            }
        }
        assertThat(repaired(x, 250, false)).containsExactly(wave(), within(0.2));
    }

    @Test
    void aLongerGapIsLeftAndSoIsEverySampleOfACleanSignal() {
        double[] x = wave();
        Arrays.fill(x, 1240, 1251, Double.NaN);
        assertThat(Arrays.equals(repaired(x, 250, false), x)).isTrue();
    }

    @Test
    void aComplexOfOneSampleStaysInASlowEcgAndAToweringSpikeGoes() {
        Random random = new Random(1);
        double[] ecg = IntStream.range(0, 1500)
                .mapToDouble(i -> (i % 43 == 7 ? 1 : 0) + 0.01 * random.nextGaussian())
                .toArray();
        double[] x = ecg.clone();
        x[1010] = 9;
        assertThat(repaired(x, 50, true)).containsExactly(ecg, within(0.1));
        assertThat(Arrays.stream(repaired(x, 50, false)).max().orElseThrow()).isLessThan(0.5);
    }
}
