package dev.ritmo.lab;

import dev.ritmo.lab.runs.Spikes;
import dev.ritmo.signal.measures.Estimate;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.measures.Parameters;
import dev.ritmo.signal.measures.SlidingSampleEntropy;
import dev.ritmo.signal.measures.Window;
import dev.ritmo.signal.measures.WindowSeries;
import dev.ritmo.signal.series.Scratch;
import dev.ritmo.signal.spikes.SpikeRepair;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/**
 * The cost of one window of the Bonn EEG. The files take turns, so that the branch predictor cannot learn one. A window
 * that is longer than a file runs on into the next.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class WindowBenchmark {

    private static final int BONN_LENGTH = 4097;
    private static final int HOPS = 200;
    private static final List<Measure> REGULARITY = Measure.ofRegularity();
    private static final List<Measure> URGENT =
            List.of(Measure.LZC, Measure.KURTOSIS, Measure.SHARPNESS, Measure.FREQUENCY, Measure.PERIODICITY);

    @Param({"500", "1000", "4096", "10000", "50000"})
    public int length;

    private final WindowSeries series = new WindowSeries();
    private double[] joined;
    private List<double[]> gappy;
    private List<double[]> clean;
    private List<double[]> spiked;
    private SlidingSampleEntropy sliding;
    private int turn;

    @Setup
    public void load() {
        Random random = new Random(1);
        joined = Shared.signals("bonn", ".txt").stream()
                .flatMapToDouble(Arrays::stream)
                .toArray();
        int stride = (length + BONN_LENGTH - 1) / BONN_LENGTH * BONN_LENGTH;
        clean = IntStream.range(0, joined.length / stride)
                .mapToObj(i -> Arrays.copyOfRange(joined, i * stride, i * stride + length))
                .toList();
        spiked = clean.stream()
                .map(window -> Spikes.added(window, 0.01, 0, random))
                .toList();
        gappy = clean.stream()
                .map(window -> MeasuresAcrossGapsTest.withFramesLost(window, 0.05, random))
                .toList();
        sliding = new SlidingSampleEntropy(length, 2, 10);
    }

    private double[] next(List<double[]> windows) {
        turn = (turn + 1) % windows.size();
        return windows.get(turn);
    }

    @Benchmark
    public void allEightMeasures(Blackhole results) {
        Window window = Window.of(next(clean), Parameters.DEFAULTS);
        for (Measure measure : Measure.ofRegularity()) {
            results.consume(window.measure(measure));
        }
    }

    /** With working arrays reused, as in the monitor. */
    private static double sum(List<Measure> measures, Supplier<Window> make) {
        return Scratch.during(() -> {
            Window window = make.get();
            double sum = 0;
            for (Measure measure : measures) {
                sum += window.measure(measure).orNaN();
            }
            return sum;
        });
    }

    private double hop(int samples, boolean reuse) {
        turn = (turn + 1) % HOPS;
        int first = turn * samples;
        return sum(REGULARITY, () -> {
            double[] window = Scratch.copy(joined, first, first + length);
            return reuse
                    ? series.next(first, window, 100, Parameters.DEFAULTS)
                    : Window.acrossGaps(window, 100, Parameters.DEFAULTS);
        });
    }

    @Benchmark
    public double hopOf200Afresh() {
        return hop(200, false);
    }

    @Benchmark
    public double hopOf200InASeries() {
        return hop(200, true);
    }

    @Benchmark
    public double allEightAcrossLostFrames() {
        return sum(REGULARITY, () -> Window.acrossGaps(next(gappy), 100, Parameters.DEFAULTS));
    }

    @Benchmark
    public double measuresOfFibrillation() {
        return sum(URGENT, () -> Window.acrossGaps(next(clean), 100, Parameters.DEFAULTS));
    }

    @Benchmark
    public Estimate sampleEntropyRecounted() {
        return Window.of(next(clean), Parameters.DEFAULTS).measure(Measure.SAMPEN);
    }

    @Benchmark
    public Estimate sampleEntropySlidBy200() {
        Arrays.stream(next(clean), 0, 200).forEach(sliding::add);
        return sliding.estimate();
    }

    @Benchmark
    public SpikeRepair repairOfACleanWindow() {
        return SpikeRepair.of(next(clean));
    }

    @Benchmark
    public SpikeRepair repairOfOnePercentSpikes() {
        return SpikeRepair.of(next(spiked));
    }
}
