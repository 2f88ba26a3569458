package dev.ritmo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.StringReader;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/**
 * A real Kafka broker, which is its own KRaft controller, in this process. It listens on loopback and keeps nothing.
 */
final class EmbeddedBroker implements AutoCloseable {

    private static final String HOST = "127.0.0.1";
    private static final int NODE = 1;

    /** One replica of everything, small internal topics, and no more than an hour on disk. */
    private static final String SETTINGS = """
            process.roles=broker,controller
            controller.listener.names=CONTROLLER
            inter.broker.listener.name=CLIENT
            listener.security.protocol.map=CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT
            auto.create.topics.enable=false
            offsets.topic.replication.factor=1
            offsets.topic.num.partitions=1
            transaction.state.log.replication.factor=1
            transaction.state.log.min.isr=1
            transaction.state.log.num.partitions=1
            share.coordinator.state.topic.replication.factor=1
            share.coordinator.state.topic.min.isr=1
            group.initial.rebalance.delay.ms=0
            log.cleaner.dedupe.buffer.size=8388608
            log.retention.minutes=60
            log.segment.bytes=33554432
            """;

    private final KafkaRaftServer server;
    private final Path directory;
    private final int port;

    private EmbeddedBroker(KafkaRaftServer server, Path directory, int port) {
        this.server = server;
        this.directory = directory;
        this.port = port;
    }

    /**
     * Starts a broker on that port, or on any for 0. The {@code extra} settings add to the usual ones, lists included.
     */
    static EmbeddedBroker start(int requestedPort, Map<String, String> extra) throws IOException, InterruptedException {
        int port = freePort(requestedPort);
        if (requestedPort != 0 && port != requestedPort) {
            throw new IOException("port " + requestedPort + " is in use, so the broker cannot have it");
        }
        int controllerPort = freePort(0);
        Path directory = Files.createTempDirectory("ritmo-broker-");
        Path logs = directory.resolve("kafka");
        Properties settings = new Properties();
        settings.load(new StringReader(SETTINGS));
        settings.setProperty("node.id", Integer.toString(NODE));
        settings.setProperty("log.dirs", logs.toString());
        settings.setProperty(
                "listeners", "CLIENT://" + HOST + ":" + port + ",CONTROLLER://" + HOST + ":" + controllerPort);
        settings.setProperty("controller.quorum.voters", NODE + "@" + HOST + ":" + controllerPort);
        extra.forEach((key, value) -> settings.merge(key, value, (usual, more) -> usual + "," + more));
        try {
            // On another thread, as an interruption would leave the broker half started. It is kept for the caller.
            return new EmbeddedBroker(
                    CompletableFuture.supplyAsync(() -> boot(logs, settings)).join(), directory, port);
        } catch (CompletionException e) {
            Utils.delete(directory.toFile());
            if (Thread.interrupted()) {
                // Kafka's classes cannot even load once the JVM has begun to shut down.
                throw new InterruptedException();
            }
            throw new IOException("the broker did not start: " + e.getCause(), e);
        }
    }

    /** Returns the preferred port if it is free on loopback, and otherwise any that is. */
    static int freePort(int preferred) throws IOException {
        try (ServerSocket socket = new ServerSocket(preferred, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (BindException taken) {
            if (preferred == 0) {
                throw taken;
            }
            return freePort(0);
        }
    }

    String address() {
        return HOST + ":" + port;
    }

    /** A directory that is deleted with the broker. */
    Path directory() {
        return directory;
    }

    @Override
    public void close() throws IOException {
        try {
            CompletableFuture.runAsync(server::shutdown)
                    .thenRun(server::awaitShutdown)
                    .join();
        } finally {
            Utils.delete(directory.toFile());
        }
    }

    private static KafkaRaftServer boot(Path logs, Properties settings) {
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                    .setNodeId(NODE)
                    .setClusterId(Uuid.randomUuid().toString())
                    .addDirectory(logs.toString())
                    .setMetadataLogDirectory(logs.toString())
                    .setControllerListenerName("CONTROLLER")
                    .setReleaseVersion(MetadataVersion.latestProduction())
                    .run();
        } catch (Exception e) {
            throw new CompletionException(e);
        }
        KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
        server.startup();
        return server;
    }
}
