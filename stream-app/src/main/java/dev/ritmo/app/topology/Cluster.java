package dev.ritmo.app.topology;

import static java.util.Objects.requireNonNull;

import dev.ritmo.app.config.Config;
import dev.ritmo.protocol.frames.Encoding;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;

/** A Kafka cluster as the configuration describes it: the settings of its clients, and its topics. */
public final class Cluster {

    private static final int TIMEOUT_MILLIS = 15_000;

    /** Above any frame, so that a dead letter can hold one that was refused for its size. */
    private static final int DEAD_LETTER_BYTES = 4 << 20;

    private final Config config;
    private final Map<String, Object> settings = new HashMap<>();

    /**
     * Lays Kafka settings, usually those of {@link Config#kafka}, over the monitor's own. It connects to nothing yet.
     */
    public Cluster(Config config, Map<String, String> kafka) {
        this.config = config;
        settings.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        settings.put(
                StreamsConfig.NUM_STREAM_THREADS_CONFIG,
                Math.min(config.topics().partitions(), Runtime.getRuntime().availableProcessors()));
        config.topics()
                .replicationFactor()
                .ifPresent(factor -> settings.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, (int) factor));
        // None of these has a prefix, so that the user's setting wins with or without one.
        settings.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000);
        settings.put(ProducerConfig.LINGER_MS_CONFIG, 10);
        settings.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, DEAD_LETTER_BYTES);
        settings.putAll(kafka);
    }

    /** Returns the settings for a plain client whose own carry that prefix: {@code producer.} or {@code consumer.}. */
    public Map<String, Object> client(String prefix) {
        Map<String, Object> client = new HashMap<>(settings);
        settings.forEach((key, value) -> {
            if (key.startsWith(prefix)) {
                client.put(key.substring(prefix.length()), value);
            }
        });
        return client;
    }

    /**
     * Makes sure that the frames topic exists, for a program that only feeds it.
     *
     * @throws MonitorException if the cluster cannot be reached, or the topic is missing and cannot be created
     */
    public void ensureFramesTopic() throws InterruptedException {
        Admin admin = admin();
        try {
            ensure(admin, List.of(config.topics().frames()), config.topics().partitions());
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    /** Returns the configuration. */
    public Config config() {
        return config;
    }

    StreamsConfig streams() {
        return new StreamsConfig(settings);
    }

    Admin admin() {
        try {
            return Admin.create(client(StreamsConfig.ADMIN_CLIENT_PREFIX));
        } catch (KafkaException e) {
            throw MonitorException.of("cannot use the Kafka settings", e, config);
        }
    }

    /** Makes sure that the monitor's topics exist, and returns the number of partitions of its input. */
    int ensureAll(Admin admin) throws InterruptedException {
        Config.Topics topics = config.topics();
        int partitions = partitionsOf(admin, topics.frames()).orElse(topics.partitions());
        ensure(
                admin,
                List.of(
                        topics.frames(),
                        topics.measures(),
                        topics.changes(),
                        topics.alerts(),
                        topics.deadLetters(),
                        topics.beats(),
                        topics.framesByBed()),
                partitions);
        int byBed = partitionsOf(admin, topics.framesByBed()).orElse(partitions);
        if (byBed != partitions) {
            throw new MonitorException(topics.framesByBed() + " has " + byBed + " partitions, but must have as many as "
                    + topics.frames() + ", which has " + partitions);
        }
        return partitions;
    }

    /** Empty if the topic cannot be described, for a cause that {@link #ensure} names. */
    private OptionalInt partitionsOf(Admin admin, String topic) throws InterruptedException {
        try {
            return OptionalInt.of(requireNonNull(
                            admin.describeTopics(List.of(topic), new DescribeTopicsOptions().timeoutMs(TIMEOUT_MILLIS))
                                    .allTopicNames()
                                    .get()
                                    .get(topic))
                    .partitions()
                    .size());
        } catch (ExecutionException e) {
            if (e.getCause() instanceof TimeoutException) {
                throw noAnswer();
            }
            return OptionalInt.empty();
        }
    }

    private MonitorException noAnswer() {
        return new MonitorException("no answer from Kafka at " + address() + " in " + TIMEOUT_MILLIS / 1000
                + " s; check the address and security.protocol");
    }

    /** Creates whichever of the topics are missing, or says which they are. */
    private void ensure(Admin admin, List<String> topics, int partitions) throws InterruptedException {
        Map<String, ? extends KafkaFuture<?>> described = admin.describeTopics(
                        topics, new DescribeTopicsOptions().timeoutMs(TIMEOUT_MILLIS))
                .topicNameValues();
        List<String> missing = new ArrayList<>();
        List<String> hidden = new ArrayList<>();
        for (String topic : topics) {
            Throwable failure = failureOf(requireNonNull(described.get(topic)));
            if (failure instanceof UnknownTopicOrPartitionException) {
                missing.add(topic);
            } else if (failure instanceof TopicAuthorizationException) {
                hidden.add(topic);
            } else if (failure instanceof TimeoutException) {
                throw noAnswer();
            } else if (failure != null) {
                throw MonitorException.of("cannot use Kafka at " + address(), failure, config);
            }
        }
        if (!hidden.isEmpty()) {
            throw new MonitorException(
                    "these topics are missing, or this user may not describe them: " + String.join(", ", hidden));
        }
        if (!missing.isEmpty()) {
            create(admin, missing, partitions);
        }
    }

    private void create(Admin admin, List<String> missing, int partitions) throws InterruptedException {
        if (!config.topics().create()) {
            throw new MonitorException(
                    "topics.create is false, and these topics are missing: " + String.join(", ", missing));
        }
        for (KafkaFuture<Void> created : admin.createTopics(
                        missing.stream().map(name -> newTopic(name, partitions)).toList())
                .values()
                .values()) {
            Throwable failure = failureOf(created);
            if (failure != null && !(failure instanceof TopicExistsException)) {
                throw MonitorException.of(
                        "these topics are missing and could not be created: " + String.join(", ", missing),
                        failure,
                        config);
            }
        }
        awaitLeaders(admin, missing, partitions);
    }

    /** A producer that writes to a partition before its leader is ready can have its first batches refused for good. */
    private void awaitLeaders(Admin admin, List<String> created, int count) throws InterruptedException {
        Map<TopicPartition, OffsetSpec> partitions = new HashMap<>();
        for (String topic : created) {
            IntStream.range(0, count)
                    .forEach(number -> partitions.put(new TopicPartition(topic, number), OffsetSpec.latest()));
        }
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(TIMEOUT_MILLIS);
        // Asking for the offsets of a topic that the broker has yet to hear of would log an error.
        while ((failureOf(admin.describeTopics(created).allTopicNames()) != null
                        || failureOf(admin.listOffsets(partitions, new ListOffsetsOptions().timeoutMs(TIMEOUT_MILLIS))
                                        .all())
                                != null)
                && System.nanoTime() < deadline) {
            Thread.sleep(100);
        }
    }

    /** The largest dead letter that can be written. If the topic may not be asked, a broker's default is assumed. */
    int deadLetterBytes(Admin admin) throws InterruptedException {
        ConfigResource topic =
                new ConfigResource(ConfigResource.Type.TOPIC, config.topics().deadLetters());
        int producerLimit = Integer.parseInt(
                String.valueOf(client(StreamsConfig.PRODUCER_PREFIX).get(ProducerConfig.MAX_REQUEST_SIZE_CONFIG))
                        .strip());
        try {
            ConfigEntry limit = requireNonNull(
                            admin.describeConfigs(List.of(topic)).all().get().get(topic))
                    .get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG);
            return Math.min(producerLimit, Integer.parseInt(limit.value()));
        } catch (ExecutionException e) {
            return Math.min(producerLimit, Encoding.LARGEST_FRAME_BYTES);
        }
    }

    private NewTopic newTopic(String name, int partitions) {
        Config.Topics topics = config.topics();
        Map<String, String> own = new HashMap<>();
        topics.retention().ifPresent(time -> own.put(TopicConfig.RETENTION_MS_CONFIG, Long.toString(time.toMillis())));
        if (name.equals(topics.deadLetters())) {
            own.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Integer.toString(DEAD_LETTER_BYTES));
        }
        return new NewTopic(name, Optional.of(partitions), topics.replicationFactor()).configs(own);
    }

    private String address() {
        return String.valueOf(settings.get(StreamsConfig.BOOTSTRAP_SERVERS_CONFIG));
    }

    private static @Nullable Throwable failureOf(KafkaFuture<?> future) throws InterruptedException {
        try {
            future.get();
            return null;
        } catch (ExecutionException e) {
            return e.getCause();
        }
    }
}
