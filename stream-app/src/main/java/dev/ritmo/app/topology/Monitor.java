package dev.ritmo.app.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ritmo.app.config.Config;
import dev.ritmo.app.config.ConfigException;
import dev.ritmo.app.http.WebServer;
import dev.ritmo.app.metrics.Meters;
import dev.ritmo.app.ward.WardSite;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running monitor: the topology, its probe of the cluster, and the server for the live page, metrics and health. */
public final class Monitor implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(Monitor.class);
    private static final String PROMETHEUS_TEXT = "text/plain; version=0.0.4; charset=utf-8";
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(15);

    /** How to undo each step of starting, the latest first. */
    private final Deque<Runnable> closers = new ArrayDeque<>();

    private final CountDownLatch startedOrFailed = new CountDownLatch(1);
    private final CountDownLatch ended = new CountDownLatch(1);
    private final WebServer server;
    private volatile @Nullable MonitorException failure;

    private Monitor(WebServer server) {
        this.server = server;
        closers.push(server::close);
    }

    /**
     * Creates any missing topics and starts the monitor, which then joins its group in the background.
     *
     * @throws MonitorException if the address is taken, the cluster cannot be used or topics are missing
     */
    public static Monitor start(Cluster cluster, InetSocketAddress http) throws InterruptedException {
        Monitor monitor;
        try {
            monitor = new Monitor(new WebServer(
                    http,
                    cluster.config().access().token(),
                    cluster.config().access().withoutToken()));
        } catch (IllegalArgumentException e) {
            throw new ConfigException(String.valueOf(e.getMessage()));
        } catch (IOException e) {
            throw MonitorException.of(
                    "cannot serve HTTP on " + http.getHostString() + ":" + http.getPort(), e, cluster.config());
        }
        try {
            monitor.launch(cluster);
            return monitor;
        } catch (KafkaException e) {
            monitor.close();
            throw MonitorException.of("cannot start", e, cluster.config());
        } catch (InterruptedException | RuntimeException e) {
            monitor.close();
            throw e;
        }
    }

    /** Returns the address of the HTTP server. */
    public InetSocketAddress httpAddress() {
        return server.address();
    }

    /** Waits until the monitor is processing, and throws a {@link MonitorException} if it fails first. */
    public void awaitRunning() throws InterruptedException {
        startedOrFailed.await();
        check();
    }

    /** Waits until the monitor is closed, and throws a {@link MonitorException} if it fails first. */
    public void awaitEnd() throws InterruptedException {
        ended.await();
        check();
    }

    /** Throws a {@link MonitorException} if the monitor has failed. */
    public void check() {
        MonitorException cause = failure;
        if (cause != null) {
            throw cause;
        }
    }

    /** Commits, leaves the group so that another instance can take over at once, and stops. */
    @Override
    public void close() {
        while (!closers.isEmpty()) {
            closers.pop().run();
        }
        startedOrFailed.countDown();
        ended.countDown();
    }

    private void launch(Cluster cluster) throws InterruptedException {
        Config config = cluster.config();
        Config.Topics topics = config.topics();
        StreamsConfig settings = cluster.streams();
        Admin admin = cluster.admin();
        closers.push(() -> admin.close(Duration.ZERO));
        int partitions = cluster.ensureAll(admin);

        PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        closers.push(registry::close);
        LagProbe probe =
                new LagProbe(admin, settings.getString(StreamsConfig.APPLICATION_ID_CONFIG), topics, partitions);
        Meters meters = new Meters(registry, config, System::currentTimeMillis);
        MonitorTopology topology =
                new MonitorTopology(config, meters, probe, partitions, cluster.deadLetterBytes(admin));
        KafkaStreams streams = new KafkaStreams(topology.build(), settings);
        closers.push(() -> streams.close(CloseOptions.timeout(CLOSE_TIMEOUT)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP)));
        watch(streams, config, meters);
        bindMeters(streams, registry);

        closers.push(probe::close);
        BooleanSupplier ready = () -> streams.state() == KafkaStreams.State.RUNNING && probe.reachesKafka();
        meters.watch(ready, probe::lag);
        server.health("/health/live", () -> failure == null);
        server.health("/health/ready", ready);
        server.route(
                "/metrics",
                request -> request.reply(200, PROMETHEUS_TEXT, registry.scrape().getBytes(UTF_8)));
        closers.push(
                new WardSite(server, config, cluster.client(StreamsConfig.CONSUMER_PREFIX), probe::keepsUp)::close);
        server.start();
        streams.start();
        WarmUp.start(config.engine(), () -> startedOrFailed.getCount() > 0);
        probe.start();
    }

    private void watch(KafkaStreams streams, Config config, Meters meters) {
        streams.setUncaughtExceptionHandler(cause -> {
            if (isPassing(cause)) {
                LOG.warn(
                        "{}",
                        MonitorException.of("A stream thread is being replaced", cause, config)
                                .getMessage());
                return StreamThreadExceptionResponse.REPLACE_THREAD;
            }
            fail(MonitorException.of("the monitor stopped", cause, config));
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
        streams.setStateListener((now, before) -> {
            if (now == KafkaStreams.State.RUNNING) {
                startedOrFailed.countDown();
            } else if (now == KafkaStreams.State.REBALANCING) {
                meters.rebalance();
            } else if (now == KafkaStreams.State.ERROR && failure == null) {
                fail(new MonitorException("the monitor stopped: Kafka Streams shut down"));
            }
        });
    }

    /**
     * Kafka out of reach for longer than its clients wait is worth a new thread. Anything else would only happen again.
     */
    static boolean isPassing(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(RetriableException.class::isInstance);
    }

    private void fail(MonitorException cause) {
        failure = cause;
        startedOrFailed.countDown();
        ended.countDown();
    }

    private void bindMeters(KafkaStreams streams, PrometheusMeterRegistry registry) {
        JvmGcMetrics collections = new JvmGcMetrics();
        closers.push(collections::close);
        KafkaStreamsMetrics kafka = new KafkaStreamsMetrics(streams);
        closers.push(kafka::close);
        for (MeterBinder binder : List.of(
                collections,
                kafka,
                new JvmMemoryMetrics(),
                new JvmThreadMetrics(),
                new ProcessorMetrics(),
                new UptimeMetrics())) {
            binder.bindTo(registry);
        }
    }
}
