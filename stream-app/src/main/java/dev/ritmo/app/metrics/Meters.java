package dev.ritmo.app.metrics;

import static java.util.Objects.requireNonNull;

import dev.ritmo.app.clock.Refusal;
import dev.ritmo.app.config.Config;
import dev.ritmo.protocol.frames.Frame;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;

/** The meters of the monitor as a whole. They count what was processed, before its transaction commits. */
public final class Meters {

    private final MeterRegistry registry;
    private final BedSeries beds;
    private final Counter frames;
    private final Counter samples;
    private final Counter repeats;
    private final Counter rerouted;
    private final Counter waveless;
    private final Counter rebalances;
    private final Timer latency;
    private final Map<Refusal, Counter> deadLetters = new EnumMap<>(Refusal.class);

    /** Registers the meters. */
    public Meters(PrometheusMeterRegistry registry, Config config, LongSupplier wallMillis) {
        this.registry = registry;
        beds = new BedSeries(config, wallMillis);
        registry.getPrometheusRegistry().register(beds);
        rebalances = counter("ritmo.rebalances", "Times that this instance has begun to rebalance")
                .register(registry);
        frames = counter("ritmo.frames", "Frames decoded").register(registry);
        samples = counter("ritmo.samples", "Samples in those frames").register(registry);
        repeats = counter("ritmo.repeats", "Channels of frames that held only samples seen before")
                .register(registry);
        rerouted = counter("ritmo.rerouted", "Frames passed on to their bed's partition")
                .register(registry);
        waveless = counter("ritmo.waveless", "HL7 and FHIR records that held no wave")
                .register(registry);
        latency = Timer.builder("ritmo.latency")
                .description("From a frame's Kafka timestamp to the end of its processing")
                .serviceLevelObjectives(LongStream.of(5, 10, 25, 50, 100, 250, 500, 1000, 2500, 10_000, 60_000)
                        .mapToObj(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(registry);
        for (Refusal cause : Refusal.values()) {
            deadLetters.put(
                    cause,
                    counter("ritmo.dead.letters", "Records that could not be used")
                            .tag("cause", cause.key())
                            .register(registry));
        }
    }

    /** Returns new meters for a bed, to be closed when it leaves this instance. */
    public BedMeters bed(String bed) {
        return beds.open(bed);
    }

    /**
     * Shows whether the monitor is ready, and how many records it has yet to commit. That is NaN while it is not known.
     */
    public void watch(BooleanSupplier ready, DoubleSupplier lag) {
        Gauge.builder("ritmo.ready", () -> ready.getAsBoolean() ? 1 : 0)
                .description("1 while this instance is processing")
                .register(registry);
        Gauge.builder("ritmo.lag.records", lag::getAsDouble)
                .description("Input records that the whole monitor has yet to commit")
                .register(registry);
    }

    /** Counts a rebalance. */
    public void rebalance() {
        rebalances.increment();
    }

    /** Counts a frame that has been processed. */
    public void frame(Frame frame, long latencyMillis) {
        frames.increment();
        samples.increment(frame.chunks().stream()
                .mapToInt(chunk -> chunk.samples().length)
                .sum());
        latency.record(Math.max(0, latencyMillis), TimeUnit.MILLISECONDS);
    }

    /** Counts a chunk that held nothing new. */
    public void repeat() {
        repeats.increment();
    }

    /** Counts a frame that came on another partition than its bed's. */
    public void rerouted() {
        rerouted.increment();
    }

    /** Counts a record that had only numerics or alarms. */
    public void waveless() {
        waveless.increment();
    }

    /** Counts a dead letter. */
    public void deadLetter(Refusal cause) {
        requireNonNull(deadLetters.get(cause)).increment();
    }

    /** Counts a channel's restart. */
    public void restart(String cause) {
        counter("ritmo.channel.restarts", "Channels that restarted on a new clock, rate, unit or kind")
                .tag("cause", cause)
                .register(registry)
                .increment();
    }

    private static Counter.Builder counter(String name, String description) {
        return Counter.builder(name).description(description);
    }
}
