package dev.ritmo.cli;

import dev.ritmo.app.config.Config;
import dev.ritmo.app.topology.Cluster;
import dev.ritmo.app.topology.Monitor;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.ingest.replay.BackgroundFeed;
import dev.ritmo.ingest.replay.FrameProducer;
import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.ingest.replay.Schedule;
import dev.ritmo.ingest.simulation.Script;
import dev.ritmo.ingest.simulation.SimulatedBed;
import dev.ritmo.protocol.feeds.Format;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description = "Run a Kafka broker, the monitor and a simulated ward, or recordings, in one process.")
final class DemoCommand implements Callable<Integer> {

    /** The simulated ward starts with this much past, so that baselines and thresholds are ready at once. */
    private static final Duration HISTORY = Duration.ofSeconds(95);

    private static final int USUAL_KAFKA_PORT = 9092;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "FILE", arity = "0..*", description = "Recordings to play in place of the simulated ward.")
    private List<Path> files = List.of();

    @Option(
            names = "--beds",
            paramLabel = "N",
            converter = Converters.Beds.class,
            description = "Simulated beds. Default: 4.")
    private int beds = 4;

    @Option(
            names = "--speed",
            paramLabel = "X",
            converter = Converters.Speed.class,
            description = "Times real time. Default: 1.")
    private double speed = 1;

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            description = "Stop after this long by the wall clock, such as 60s. Default: at Ctrl-C.")
    private @Nullable Duration duration;

    @Option(
            names = "--http-port",
            paramLabel = "PORT",
            converter = Converters.Port.class,
            description = "Default: 9470, or any if that is taken.")
    private @Nullable Integer httpPort;

    @Option(
            names = "--kafka-port",
            paramLabel = "PORT",
            converter = Converters.Port.class,
            description = "Default: 9092, or any if that is taken.")
    private @Nullable Integer kafkaPort;

    @Mixin
    private ReadOptions reading = new ReadOptions();

    @Mixin
    private ConfigOption configOption = new ConfigOption();

    @Option(names = "--json", description = "Print every event, as JSON Lines.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        Config config = configOption.load();
        return Stop.onSignal(() -> {
            try (OpenRecordings recordings = new OpenRecordings(files, reading, config, fraction -> {})) {
                spec.commandLine().getErr().println("Starting a Kafka broker and the monitor...");
                try (EmbeddedBroker broker = EmbeddedBroker.start(
                        kafkaPort != null ? kafkaPort : EmbeddedBroker.freePort(USUAL_KAFKA_PORT), Map.of())) {
                    Cluster cluster = new Cluster(
                            config,
                            Map.of(
                                    "application.id",
                                    "ritmo",
                                    "bootstrap.servers",
                                    broker.address(),
                                    "state.dir",
                                    broker.directory().resolve("monitor").toString()));
                    int port = httpPort != null
                            ? httpPort
                            : EmbeddedBroker.freePort(config.http().getPort());
                    try (Monitor monitor = Monitor.start(
                            cluster,
                            InetSocketAddress.createUnresolved(config.http().getHostString(), port))) {
                        monitor.awaitRunning();
                        announce(broker, monitor, config);
                        show(cluster, monitor, recordings);
                    }
                }
            }
        });
    }

    private PrintWriter notes() {
        return json ? spec.commandLine().getErr() : spec.commandLine().getOut();
    }

    private void announce(EmbeddedBroker broker, Monitor monitor, Config config) {
        String http = "http://" + config.http().getHostString() + ":"
                + monitor.httpAddress().getPort();
        notes().println("Ward     " + http + "/");
        notes().println("Kafka    " + broker.address() + " (topics "
                + config.topics().prefix() + ".*)");
        notes().println("Metrics  " + http + "/metrics");
        notes().println("Health   " + http + "/health/ready");
    }

    private List<SimulatedBed> ward(Instant now) {
        List<SimulatedBed> ward = SimulatedBed.ward(beds, 1, now.minus(HISTORY), FeedOptions.USUAL_FRAME_LENGTH);
        notes().println();
        for (SimulatedBed bed : ward.subList(0, Math.min(beds, Script.values().length))) {
            long seconds =
                    Math.round((double) bed.script().onset().minus(HISTORY).toSeconds() / speed);
            notes().println(bed.name() + "    in " + seconds + " s: "
                    + bed.script().description());
        }
        return ward;
    }

    private void show(Cluster cluster, Monitor monitor, OpenRecordings recordings)
            throws InterruptedException, IOException {
        Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        List<? extends FrameSource> sources =
                files.isEmpty() ? ward(now) : recordings.frames(Recording::frames, now, FeedOptions.USUAL_FRAME_LENGTH);
        notes().println("\nTimes are UTC. Ctrl-C stops the demo.\n");
        long beganNanos = System.nanoTime();
        try (BackgroundFeed feed = new BackgroundFeed(
                        new FrameProducer(
                                cluster.client("producer."),
                                cluster.config().topics().frames(),
                                Format.PROTOBUF),
                        new Schedule(now, speed, Instant.MAX),
                        sources,
                        () -> notes().println("The recordings have been sent to their end."));
                EventTail tail = new EventTail(cluster, spec.commandLine().getOut(), json)) {
            while ((duration == null || System.nanoTime() - beganNanos < duration.toNanos())
                    && !spec.commandLine().getOut().checkError()) {
                tail.printNext();
                feed.check();
                monitor.check();
            }
        }
    }
}
