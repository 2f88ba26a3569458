package dev.ritmo.lab.load;

import dev.ritmo.app.config.Config;
import dev.ritmo.app.topology.Cluster;
import dev.ritmo.app.topology.Monitor;
import dev.ritmo.ingest.replay.FrameProducer;
import dev.ritmo.protocol.feeds.Format;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** The topics and clients of one run, on a broker that is there for nothing else. Closing it deletes the topics. */
final class Rig implements AutoCloseable {
    private static final AtomicInteger RUNS = new AtomicInteger();

    private final String name = "bench" + RUNS.incrementAndGet() + "x";
    private final Cluster cluster;
    private final Admin admin;

    Rig(Bench bench) {
        cluster = new Cluster(
                bench.config().forTrial(name),
                Map.of(
                        "application.id",
                        name,
                        "bootstrap.servers",
                        bench.broker(),
                        "state.dir",
                        bench.directory().toString()));
        admin = Admin.create(cluster.client("admin."));
    }

    /** The application's id, which begins the names of its topics and threads. */
    String name() {
        return name;
    }

    Cluster cluster() {
        return cluster;
    }

    Config.Topics topics() {
        return cluster.config().topics();
    }

    Monitor startMonitor() throws InterruptedException {
        Monitor monitor = Monitor.start(
                cluster, new InetSocketAddress(InetAddress.getLoopbackAddress().getHostAddress(), 0));
        try {
            monitor.awaitRunning();
            return monitor;
        } catch (InterruptedException | RuntimeException e) {
            monitor.close();
            throw e;
        }
    }

    FrameProducer frameProducer() {
        return new FrameProducer(cluster.client("producer."), topics().frames(), Format.PROTOBUF);
    }

    /** A reader of what is committed to the topic of measures. */
    KafkaConsumer<byte[], byte[]> reader() {
        Map<String, Object> settings = cluster.client("consumer.");
        settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        KafkaConsumer<byte[], byte[]> reader =
                new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        reader.assign(partitionsOf(topics().measures()).toList());
        return reader;
    }

    /** Says whether the monitor has committed all of its input. */
    boolean hasCommittedAll() throws InterruptedException {
        Map<TopicPartition, OffsetAndMetadata> committed =
                await(admin.listConsumerGroupOffsets(name).partitionsToOffsetAndMetadata());
        return await(admin.listOffsets(partitionsOf(topics().frames())
                                .collect(Collectors.toMap(partition -> partition, partition -> OffsetSpec.latest())))
                        .all())
                .entrySet()
                .stream()
                .allMatch(end -> end.getValue().offset()
                        <= committed
                                .getOrDefault(end.getKey(), new OffsetAndMetadata(0))
                                .offset());
    }

    /** The size of the changelogs on the broker's disk. */
    long changelogDiskBytes() throws InterruptedException {
        List<Integer> brokers =
                await(admin.describeCluster().nodes()).stream().map(Node::id).toList();
        return await(admin.describeLogDirs(brokers).allDescriptions()).values().stream()
                .flatMap(directories -> directories.values().stream())
                .flatMap(directory -> directory.replicaInfos().entrySet().stream())
                .filter(replica -> replica.getKey().topic().startsWith(name + "-"))
                .mapToLong(replica -> replica.getValue().size())
                .sum();
    }

    @Override
    public void close() {
        try {
            await(admin.deleteTopics(await(admin.listTopics().names()).stream()
                            .filter(topic -> topic.startsWith(name))
                            .toList())
                    .all());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private Stream<TopicPartition> partitionsOf(String topic) {
        return IntStream.range(0, topics().partitions()).mapToObj(number -> new TopicPartition(topic, number));
    }

    private static <T> T await(KafkaFuture<T> answer) throws InterruptedException {
        try {
            return answer.get();
        } catch (ExecutionException e) {
            throw new KafkaException("the broker refused a request: " + e.getCause(), e);
        }
    }
}
