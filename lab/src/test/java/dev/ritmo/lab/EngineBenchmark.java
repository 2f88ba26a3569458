package dev.ritmo.lab;

import dev.ritmo.app.config.Config;
import dev.ritmo.app.engine.BedEngine;
import dev.ritmo.ingest.simulation.LoadBed;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/**
 * The engine's whole cost for one hop of one channel, on the beds of {@code ritmo bench}: clock, repair, measures,
 * beats, changes and rules, with no Kafka or codec. Making the frames is counted too. Run it with {@code -prof gc}.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 8, time = 2)
@Measurement(iterations = 5, time = 2)
public class EngineBenchmark {
    private static final int BEDS = 10;
    private static final int FRAMES_A_HOP = 8;
    private static final int WINDOWS_A_HOP = 8 * BEDS;
    private static final byte[] ORIGINAL = {};

    private final List<LoadBed> beds = LoadBed.ward(BEDS, Instant.EPOCH);
    private final List<BedEngine> engines = new ArrayList<>();

    @Setup
    public void admit(Blackhole outputs) {
        for (int number = 0; number < BEDS; number++) {

            engines.add(new BedEngine(LoadBed.nameOf(number), Config.defaults().engine(), outputs::consume));
        }
    }

    @Benchmark
    @OperationsPerInvocation(WINDOWS_A_HOP)
    public void hop() {
        for (int i = 0; i < FRAMES_A_HOP * BEDS; i++) {
            engines.get(i % BEDS).accept(beds.get(i % BEDS).next(), ORIGINAL);
        }
    }

    @Benchmark
    @OperationsPerInvocation(WINDOWS_A_HOP)
    public void makingTheFramesAlone(Blackhole frames) {
        for (int i = 0; i < FRAMES_A_HOP * BEDS; i++) {
            frames.consume(beds.get(i % BEDS).next());
        }
    }
}
