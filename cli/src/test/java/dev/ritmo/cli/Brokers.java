package dev.ritmo.cli;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A KRaft cluster on loopback in which every broker is a process, and so can be killed. */
final class Brokers implements AutoCloseable {
    private final Path folder;
    private final List<String> addresses = new ArrayList<>();
    private final Child[] running;

    Brokers(Path folder, int count) throws Exception {
        this.folder = folder;
        this.running = new Child[count];
        List<String> controllers = new ArrayList<>();
        for (int node = 0; node < count; node++) {
            addresses.add("127.0.0.1:" + EmbeddedBroker.freePort(0));
            controllers.add("127.0.0.1:" + EmbeddedBroker.freePort(0));
        }
        String voters = IntStream.range(0, count)
                .mapToObj(node -> node + "@" + controllers.get(node))
                .collect(Collectors.joining(","));
        String cluster = Uuid.randomUuid().toString();
        for (int node = 0; node < count; node++) {
            String logs = folder.resolve("broker" + node).toString();
            Files.writeString(settingsOf(node), """
                    process.roles=broker,controller
                    node.id=%1$d
                    log.dirs=%2$s
                    listeners=PLAINTEXT://%3$s,CONTROLLER://%4$s
                    controller.listener.names=CONTROLLER
                    controller.quorum.voters=%5$s
                    auto.create.topics.enable=false
                    group.initial.rebalance.delay.ms=0
                    offsets.topic.num.partitions=3
                    transaction.state.log.num.partitions=3
                    default.replication.factor=%6$d
                    offsets.topic.replication.factor=%6$d
                    transaction.state.log.replication.factor=%6$d
                    min.insync.replicas=%7$d
                    transaction.state.log.min.isr=%7$d
                    """.formatted(
                            node, logs, addresses.get(node), controllers.get(node), voters, count, count / 2 + 1));
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream()))
                    .setNodeId(node)
                    .setClusterId(cluster)
                    .addDirectory(logs)
                    .setMetadataLogDirectory(logs)
                    .setControllerListenerName("CONTROLLER")
                    .setReleaseVersion(MetadataVersion.latestProduction())
                    .run();
            start(node);
        }
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", address()))) {
            await().atMost(Duration.ofMinutes(2))
                    .ignoreExceptions()
                    .until(() -> admin.describeCluster().nodes().get().size() == count);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    String address() {
        return String.join(",", addresses);
    }

    void start(int node) throws IOException {
        running[node] = new Child(folder, Map.of(), kafka.Kafka.class, settingsOf(node));
    }

    void kill(int node) {
        running[node].close();
    }

    @Override
    public void close() {
        Stream.of(running).forEach(Child::close);
    }

    private Path settingsOf(int node) {
        return folder.resolve("broker" + node + ".properties");
    }
}
