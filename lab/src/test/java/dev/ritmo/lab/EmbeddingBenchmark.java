package dev.ritmo.lab;

import dev.ritmo.signal.embedding.Embedding;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.measures.Parameters;
import dev.ritmo.signal.measures.Window;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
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

/** The cost of embedding a window of the Bonn EEG, as long as Gómez's, and taking every measure that reads lags. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class EmbeddingBenchmark {
    private static final List<Measure> MEASURES = List.of(
            Measure.SAMPEN,
            Measure.APEN,
            Measure.FUZZYEN,
            Measure.GAPEN,
            Measure.HURST,
            Measure.D2,
            Measure.K2,
            Measure.LLE);

    @Param({"uniform", "judd-mees", "ragulskis"})
    public String method;

    private List<double[]> windows;
    private int turn;

    @Setup
    public void load() {
        windows = Shared.signals("bonn", ".txt").stream()
                .map(signal -> Arrays.copyOf(signal, 1400))
                .toList();
    }

    @Benchmark
    public void embedAndMeasure(Blackhole results) {
        turn = (turn + 51) % windows.size();
        Window window = Window.of(windows.get(turn), Parameters.DEFAULTS.withEmbedding(Embedding.parse(method)));
        MEASURES.forEach(measure -> results.consume(window.measure(measure)));
    }
}
