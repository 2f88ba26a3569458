package dev.ritmo.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ritmo.signal.measures.Estimate;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.measures.Parameters;
import dev.ritmo.signal.measures.Window;
import dev.ritmo.signal.series.Quantiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Times antropy and Ritmo by turns, warm and on one thread, on the same windows of the Bonn EEG, and fails if their
 * values differ. DFA is set to antropy's order and scales, which are twice as many as the default ones.
 */
public final class AntropyComparison {
    private static final List<Measure> MEASURES =
            List.of(Measure.SAMPEN, Measure.APEN, Measure.PERMEN, Measure.LZC, Measure.DFA);
    private static final int WARM_UP_ROUNDS = 2;
    private static final int ROUNDS = 5;

    /** Ritmo repeats its pass for this long. Each turn then spans some of the machine's noise, as antropy's does. */
    private static final long TURN_NANOS = 200_000_000;

    private record Pass(double micros, double[] values) {}

    private final Process python;
    private final Path file;

    private AntropyComparison(Process python, Path file) {
        this.python = python;
        this.file = file;
    }

    /** The arguments are the Python interpreter and {@code time_antropy.py}. */
    public static void main(String[] args) throws IOException {
        ProcessBuilder command = new ProcessBuilder(args).redirectError(ProcessBuilder.Redirect.INHERIT);
        command.environment()
                .putAll(Map.of("OMP_NUM_THREADS", "1", "OPENBLAS_NUM_THREADS", "1", "NUMBA_NUM_THREADS", "1"));
        Process python = command.start();
        Path file = Files.createTempFile("windows", ".f8");
        try {
            String version = python.inputReader(UTF_8).readLine();
            if (version == null) {
                throw new IOException(args[0] + " cannot import antropy; set PYTHONPATH or -Dpython");
            }
            System.out.println("antropy " + version + " and Java " + Runtime.version() + ", in microseconds a window");
            for (boolean quantised : new boolean[] {true, false}) {
                for (int length : new int[] {1000, 4096}) {
                    System.out.printf(
                            "%nN = %d, %s%n", length, quantised ? "as recorded" : "with no two samples equal");
                    new AntropyComparison(python, file).compare(windows(length, quantised));
                }
            }
        } finally {
            python.destroy();
            Files.delete(file);
        }
    }

    /** Every fifth file. The recordings are whole numbers, which favours Ritmo, but a resampled window is not. */
    private static List<double[]> windows(int length, boolean quantised) {
        Random random = new Random(1);
        List<double[]> signals = Shared.signals("bonn", ".txt");
        return IntStream.range(0, signals.size() / 5)
                .mapToObj(i -> Arrays.stream(signals.get(5 * i), 0, length)
                        .map(sample -> quantised ? sample : sample + random.nextDouble())
                        .toArray())
                .toList();
    }

    private void compare(List<double[]> windows) throws IOException {
        int length = windows.get(0).length;
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * length * windows.size());
        windows.stream().flatMapToDouble(Arrays::stream).forEach(bytes::putDouble);
        Files.write(file, bytes.array());
        Parameters parameters = Parameters.DEFAULTS.withDfa(1, antropyScales(length));
        double[][] theirs = new double[MEASURES.size() + 1][WARM_UP_ROUNDS + ROUNDS];
        double[][] ours = new double[MEASURES.size() + 1][WARM_UP_ROUNDS + ROUNDS];
        for (int round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
            for (int row = 0; row < MEASURES.size(); row++) {
                Pass antropy = antropy(MEASURES.get(row), length);
                Pass ritmo = ritmo(MEASURES.subList(row, row + 1), windows, parameters);
                assertThat(ritmo.values()).as(MEASURES.get(row).key()).containsExactly(antropy.values(), within(1e-8));
                theirs[row][round] = antropy.micros();
                theirs[MEASURES.size()][round] += antropy.micros();
                ours[row][round] = ritmo.micros();
            }
            ours[MEASURES.size()][round] = ritmo(MEASURES, windows, parameters).micros();
        }
        for (int row = 0; row < ours.length; row++) {
            String name = row < MEASURES.size() ? MEASURES.get(row).key() : "together";
            double antropy = warmMedian(theirs[row]);
            double ritmo = warmMedian(ours[row]);
            System.out.printf(
                    "%-9s antropy %8.1f   Ritmo %7.1f   ratio %6.1f%n", name, antropy, ritmo, antropy / ritmo);
        }
    }

    private Pass antropy(Measure measure, int length) throws IOException {
        python.outputWriter(UTF_8)
                .append(measure.key() + " " + length + " " + file + "\n")
                .flush();
        double[] answer = Stream.of(python.inputReader(UTF_8).readLine().split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        return new Pass(1e6 * answer[0] / (answer.length - 1), Arrays.copyOfRange(answer, 1, answer.length));
    }

    private static Pass ritmo(List<Measure> measures, List<double[]> windows, Parameters parameters) {
        double[] sums = new double[windows.size()];
        long began = System.nanoTime();
        long done = 0;
        while (System.nanoTime() - began < TURN_NANOS) {
            for (int i = 0; i < sums.length; i++) {
                Window window = Window.of(windows.get(i), parameters);
                sums[i] = 0;
                for (Measure measure : measures) {
                    sums[i] += ((Estimate.Value) window.measure(measure)).value();
                }
            }
            done += sums.length;
        }
        return new Pass((System.nanoTime() - began) / 1e3 / done, sums);
    }

    /** From 4 to N / 10, in steps of 1.2. */
    private static List<Integer> antropyScales(int length) {
        return DoubleStream.iterate(4, scale -> scale <= 0.1 * length, scale -> scale * 1.2)
                .mapToObj(scale -> (int) scale)
                .toList();
    }

    private static double warmMedian(double[] rounds) {
        return Quantiles.median(Arrays.copyOfRange(rounds, WARM_UP_ROUNDS, rounds.length));
    }
}
