package dev.ritmo.lab;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.measures.Parameters;
import dev.ritmo.signal.measures.Window;
import dev.ritmo.signal.resampling.Resampler;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How far the measures of real windows move when 5% of their frames are lost. */
@Shared.Needed
class MeasuresAcrossGapsTest {
    private static final int RATE_HZ = 100;
    private static final int LENGTH = 10 * RATE_HZ;
    private static final int FRAME = RATE_HZ / 4;
    private static final int MOST_WINDOWS_A_SIGNAL = 20;

    /** A lost frame also costs the resampled samples at its edges. */
    private static final int GAP = FRAME + 2;

    private static final Set<Measure> PROMISED = EnumSet.of(Measure.SAMPEN, Measure.PERMEN, Measure.LZC, Measure.DFA);

    /** A copy of a window at 100 Hz in which each frame of 250 ms is missing with that probability. */
    static double[] withFramesLost(double[] window, double probability, Random random) {
        double[] broken = window.clone();
        for (int start = -random.nextInt(FRAME); start < broken.length; start += FRAME) {
            if (random.nextDouble() < probability) {
                Arrays.fill(broken, Math.max(0, start), Math.min(broken.length, start + GAP), Double.NaN);
            }
        }
        return broken;
    }

    @ParameterizedTest
    @CsvSource({"bonn, .txt, 173.61", "mitdb, .hea, 360", "vfdb, .hea, 250"})
    void nearlyEveryWindowKeepsValuesCloseToItsOwn(String folder, String extension, double deviceHz) {
        Random random = new Random(1);
        List<double[]> windows = windows(folder, extension, deviceHz);
        List<double[]> broken = windows.stream()
                .map(window -> withFramesLost(window, 0.05, random))
                .toList();
        List<Window> clean = made(windows, x -> Window.of(x, RATE_HZ, Parameters.DEFAULTS));
        List<Window> across = made(broken, x -> Window.acrossGaps(x, RATE_HZ, Parameters.DEFAULTS));
        List<Window> butted = made(
                broken,
                x -> Window.of(Arrays.stream(x).filter(Double::isFinite).toArray(), RATE_HZ, Parameters.DEFAULTS));
        Set<Measure> measures = EnumSet.range(Measure.KURTOSIS, Measure.PERIODICITY);
        measures.addAll(Measure.ofRegularity());
        for (Measure measure : measures) {
            double[] errors = sortedErrors(measure, clean, across);
            double[] ofButted = sortedErrors(measure, clean, butted);
            System.out.printf(
                    Locale.ROOT,
                    "%s %s: values in %d of %d windows, median error %.4f, 95th percentile %.3f; butted, %.4f%n",
                    folder,
                    measure.key(),
                    errors.length,
                    windows.size(),
                    errors[errors.length / 2],
                    errors[errors.length * 95 / 100],
                    ofButted[ofButted.length / 2]);
            assertThat(errors).as(measure.key()).hasSizeGreaterThanOrEqualTo((int) Math.ceil(0.95 * windows.size()));
            if (PROMISED.contains(measure)) {
                assertThat(errors[errors.length / 2]).as(measure.key()).isLessThanOrEqualTo(0.02);
            }
        }
    }

    private static List<Window> made(List<double[]> samples, Function<double[], Window> make) {
        return samples.stream().map(make).toList();
    }

    private static double[] sortedErrors(Measure measure, List<Window> clean, List<Window> damaged) {
        double[] errors = new double[clean.size()];
        Arrays.setAll(
                errors,
                i -> damaged.get(i).measure(measure).orNaN()
                        - clean.get(i).measure(measure).orNaN());
        return Arrays.stream(errors)
                .filter(Double::isFinite)
                .map(Math::abs)
                .sorted()
                .toArray();
    }

    /** Windows that do not overlap, spread evenly over every channel. Any with an invalid sample is passed over. */
    private static List<double[]> windows(String folder, String extension, double deviceHz) {
        Resampler resampler = Resampler.between(deviceHz, RATE_HZ);
        int span = (int) Math.ceil(LENGTH * deviceHz / RATE_HZ);
        List<double[]> windows = new ArrayList<>();
        for (Path file : Shared.files(folder, extension)) {
            for (double[] signal : Shared.read(file, deviceHz).values()) {
                int stride = Math.max(span, signal.length / MOST_WINDOWS_A_SIGNAL);
                for (int first = 0; first + span <= signal.length; first += stride) {
                    windows.add(resampler.resample(signal, first, LENGTH));
                }
            }
        }
        windows.removeIf(window -> !Arrays.stream(window).allMatch(Double::isFinite));
        return windows;
    }
}
