package dev.ritmo.lab;

import dev.ritmo.app.config.Config;
import dev.ritmo.app.metrics.BedMeters;
import dev.ritmo.app.metrics.Meters;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.events.Quality;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.signal.measures.Measure;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One scrape of 250 beds of 8 channels, each with the series of the default EEG profile. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 2)
@Measurement(iterations = 3, time = 2)
public class ScrapeBenchmark {

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);

    @Setup
    public void fill() {
        Config config = Config.defaults();
        Meters meters = new Meters(registry, config, () -> 0);
        Random random = new Random(1);
        for (int number = 0; number < 250; number++) {
            BedMeters bed = meters.bed("bed-" + number);
            for (int channel = 0; channel < 8; channel++) {
                Map<String, Double> values =
                        config.engine().profiles().of("", "", Kind.EEG).analysis().measures().stream()
                                .collect(Collectors.toMap(Measure::key, measure -> random.nextDouble()));
                bed.show(
                        new MeasuresEvent(
                                "",
                                "bed-" + number,
                                "e" + channel,
                                Kind.EEG,
                                Instant.EPOCH,
                                Instant.EPOCH,
                                values,
                                Map.of(),
                                new Quality(1, 0, 0, 0, List.of()),
                                new MeasuresEvent.Divergence(0.01, 0.04),
                                null,
                                null,
                                null),
                        Map.of("sampen", 1.1, "lzc", 0.5, "permen", 0.8, "amplitude", 9.5, "linelength", 505.0));
            }
        }
    }

    @Benchmark
    public String scrape() {
        return registry.scrape();
    }
}
