package dev.ritmo.lab;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.lab.runs.Spikes;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.measures.Parameters;
import dev.ritmo.signal.resampling.Resampler;
import dev.ritmo.signal.series.Quantiles;
import dev.ritmo.signal.spikes.SpikeRepair;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Prints the figures of docs/accuracy.md. The repair was tuned on these recordings. */
@Shared.Needed
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SpikeRepairAccuracyTest {

    private static final int WINDOWS = 500;
    private static final List<Measure> MEASURES = List.of(Measure.DFA, Measure.LZC, Measure.SAMPEN);

    private final Map<String, List<double[]>> sets = new HashMap<>();

    private List<double[]> signals(String folder) {
        return sets.computeIfAbsent(folder, name -> switch (name) {
            case "mitdb at 125 Hz" ->
                signals("mitdb").stream()
                        .map(x -> Resampler.between(360, 125).resample(x, 0, 225_000))
                        .toList();
            case "bonn", "bonn/S" -> Shared.signals(name, ".txt");
            case "michigan" -> Shared.signals(name, ".csv");
            case "eegmat" -> Shared.signals(name, ".edf");
            default -> Shared.signals(name, ".hea");
        });
    }

    /** The median absolute error of each measure, unrepaired and then repaired. */
    private double[] errors(String folder, int length, double p, double q) {
        Random random = new Random(1);
        double[][] errors = new double[2 * MEASURES.size()][WINDOWS];
        for (int i = 0; i < WINDOWS; i++) {
            double[] signal = signals(folder).get(i % signals(folder).size());
            int start = random.nextInt(signal.length - length + 1);
            double[] clean = Arrays.copyOfRange(signal, start, start + length);
            double[] spiked = Spikes.added(clean, p, q, random);
            double[] repaired = SpikeRepair.of(spiked).samples();
            for (int m = 0; m < MEASURES.size(); m++) {
                double truth = Shared.measure(clean, Parameters.DEFAULTS, MEASURES.get(m));
                errors[m][i] = Math.abs(Shared.measure(spiked, Parameters.DEFAULTS, MEASURES.get(m)) - truth);
                errors[m + MEASURES.size()][i] =
                        Math.abs(Shared.measure(repaired, Parameters.DEFAULTS, MEASURES.get(m)) - truth);
            }
        }
        double[] medians = Stream.of(errors).mapToDouble(Quantiles::median).toArray();
        System.out.printf(
                "%s, N = %d, p = %.2f, q = %.1f: dfa, lzc, sampen unrepaired %.3f %.3f %.3f, repaired %.3f %.3f %.3f%n",
                folder, length, p, q, medians[0], medians[1], medians[2], medians[3], medians[4], medians[5]);
        return medians;
    }

    @ParameterizedTest
    @CsvSource({"bonn, 1000", "bonn, 4097", "mitdb, 1000", "mitdb, 3600", "mitdb at 125 Hz, 1250"})
    void oneSampleSpikesCostEachMeasureAtMostTwoHundredths(String folder, int length) {
        for (double p : new double[] {0.01, 0.05, 0.1}) {
            assertThat(Arrays.stream(errors(folder, length, p, 0), 3, 6)).allMatch(error -> error <= 0.02);
        }
    }

    /** At p = 10% the longer spikes cover two samples in five, and the window is marked poor. */
    @ParameterizedTest
    @CsvSource({"0.01, 0.5, 0.02", "0.01, 1, 0.02", "0.05, 0.5, 0.02", "0.1, 0.5, 0.15"})
    void longerSpikesAreRepairedToo(double p, double q, double limit) {
        assertThat(Arrays.stream(errors("bonn", 1000, p, q), 3, 6)).allMatch(error -> error <= limit);
        assertThat(Arrays.stream(errors("mitdb", 3600, p, q), 3, 6)).allMatch(error -> error <= limit);
    }

    @ParameterizedTest
    @CsvSource({
        "bonn, 4097",
        "michigan, 1000",
        "eegmat, 5000",
        "mitdb, 3600",
        "mitdb at 125 Hz, 1250",
        "vfdb, 2500",
        "cpsc2021, 2000"
    })
    void noCleanChannelHasOneSampleInAThousandAltered(String folder, int length) {
        long altered = 0;
        long samples = 0;
        for (double[] signal : signals(folder)) {
            int windows = signal.length / length;
            int spikes = IntStream.range(0, windows)
                    .map(k -> SpikeRepair.of(Arrays.copyOfRange(signal, k * length, (k + 1) * length))
                            .spikes())
                    .sum();
            assertThat(spikes).isLessThan(windows * length / 1000);
            altered += spikes;
            samples += (long) windows * length;
        }
        System.out.printf("%s, clean: %d of %d samples altered%n", folder, altered, samples);
    }

    @Test
    void seizureDischargesAndQrsComplexesAreNotTouchedAtAll() {
        assertThat(signals("bonn/S"))
                .hasSize(50)
                .allMatch(signal -> SpikeRepair.of(signal).spikes() == 0);
        assertThat(Shared.read(Shared.data("mitdb/101.hea"), 1).values())
                .allMatch(signal -> SpikeRepair.of(signal).spikes() == 0);
    }

    /** Once a window has spikes the search is bolder, so this is where real complexes are at risk. */
    @ParameterizedTest
    @CsvSource({"bonn/S, 4097, 0.001", "mitdb, 3600, 0.001", "mitdb at 125 Hz, 1250, 0.005"})
    void besideSpikesTheSignalsOwnSamplesAreAlmostAllKept(String folder, int length, double limit) {
        Random random = new Random(1);
        long altered = 0;
        for (double[] signal : signals(folder)) {
            double[] clean = Arrays.copyOf(signal, length);
            double[] spiked = Spikes.added(clean, 0.05, 0, random);
            double[] repaired = SpikeRepair.of(spiked).samples();
            altered += IntStream.range(0, length)
                    .filter(i -> spiked[i] == clean[i] && repaired[i] != clean[i])
                    .count();
        }
        double share = (double) altered / length / signals(folder).size();
        System.out.printf("%s, p = 0.05: %.3f%% of samples altered that were no spike%n", folder, 100 * share);
        assertThat(share).isLessThan(limit);
    }
}
