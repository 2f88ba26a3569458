package dev.ritmo.app.ward;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ritmo.app.config.Config;
import dev.ritmo.protocol.events.EventJson;
import dev.ritmo.protocol.feeds.Decoder;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads the topics into a {@link Ward}, with a consumer and a thread of its own, for as long as anybody asks for it.
 */
final class WardFeed implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(WardFeed.class);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final Duration BETWEEN_CHECKS = Duration.ofSeconds(1);
    private static final Duration IDLE = Duration.ofMinutes(5);

    private final Config config;
    private final Config.Topics topics;
    private final Map<String, Object> settings;
    private final Decoder decoder;
    private volatile long askedNanos;
    private @Nullable Ward ward;
    private @Nullable Thread thread;
    private boolean closed;

    WardFeed(Config config, Map<String, Object> consumerSettings) {
        this.config = config;
        this.topics = config.topics();
        this.decoder = new Decoder(config.fileFeeds());
        this.settings = new HashMap<>(consumerSettings);
        settings.keySet()
                .removeAll(Set.of(
                        ConsumerConfig.GROUP_ID_CONFIG,
                        ConsumerConfig.GROUP_INSTANCE_ID_CONFIG,
                        ConsumerConfig.GROUP_PROTOCOL_CONFIG));
        settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        settings.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, (int) POLL.toMillis());
    }

    /** The ward as far as it has been read. The first asking starts the reading. */
    synchronized Ward ward() {
        askedNanos = System.nanoTime();
        if (ward == null) {
            Ward fresh = new Ward(config.engine());
            ward = fresh;
            if (!closed) {
                thread = new Thread(() -> run(fresh), "ritmo-ward");
                thread.start();
            }
        }
        return ward;
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (thread != null) {
            thread.interrupt();
        }
    }

    private void run(Ward target) {
        Consumer<byte[], byte[]> consumer = null;
        try {
            consumer = new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
            read(consumer, target);
        } catch (InterruptException stopped) {
            Thread.interrupted();
        } catch (KafkaException e) {
            LOG.warn("The live page cannot read the topics: {}", config.redact(e.toString()));
            LockSupport.parkNanos(PATIENCE.toNanos());
        } finally {
            target.settle(false);
            synchronized (this) {
                ward = null;
            }
            if (consumer != null) {
                Thread.interrupted();
                consumer.close(CloseOptions.timeout(Duration.ZERO));
            }
        }
    }

    /** The ward is current once it has been read to where the events ended a moment ago. */
    private void read(Consumer<byte[], byte[]> consumer, Ward target) {
        List<TopicPartition> events = partitions(consumer, topics.alerts(), topics.measures(), topics.changes());
        seek(consumer, events, partitions(consumer, topics.frames(), topics.framesByBed()));
        Map<TopicPartition, Long> ends = consumer.endOffsets(events, PATIENCE);
        long checkedNanos = System.nanoTime();
        while (System.nanoTime() - askedNanos < IDLE.toNanos()) {
            consumer.poll(POLL).forEach(record -> take(record, target));
            try {
                boolean reached = ends.entrySet().stream()
                        .allMatch(end -> consumer.position(end.getKey(), PATIENCE) >= end.getValue());
                long waited = System.nanoTime() - checkedNanos;
                if (reached && (waited > BETWEEN_CHECKS.toNanos() || !target.isCurrent())) {
                    ends = consumer.endOffsets(events, PATIENCE);
                    checkedNanos = System.nanoTime();
                    target.settle(true);
                } else if (waited > PATIENCE.toNanos()) {
                    target.settle(false);
                }
            } catch (TimeoutException e) {
                target.settle(false);
            }
        }
    }

    /** An episode may have been open for days, so the alerts are read whole. */
    private void seek(Consumer<byte[], byte[]> consumer, List<TopicPartition> events, List<TopicPartition> frames) {
        consumer.assign(Stream.concat(events.stream(), frames.stream()).toList());
        consumer.seekToEnd(consumer.assignment());
        long since = System.currentTimeMillis() - BedView.HISTORY.toMillis();
        Map<TopicPartition, Long> from = events.stream()
                .collect(Collectors.toMap(
                        partition -> partition, partition -> partition.topic().equals(topics.alerts()) ? 0 : since));
        // The ends are fixed first, so that nothing falls between the two lookups.
        consumer.assignment().forEach(partition -> consumer.position(partition, PATIENCE));
        consumer.offsetsForTimes(from, PATIENCE).forEach((partition, found) -> {
            if (found != null) {
                consumer.seek(partition, found.offset());
            }
        });
    }

    private static List<TopicPartition> partitions(Consumer<byte[], byte[]> consumer, String... names) {
        return Stream.of(names)
                .flatMap(topic -> consumer.partitionsFor(topic, PATIENCE).stream())
                .map(info -> new TopicPartition(info.topic(), info.partition()))
                .toList();
    }

    /** Every frame is on one of the two topics under its bed's key, so only those of watched beds are decoded. */
    private void take(ConsumerRecord<byte[], byte[]> record, Ward target) {
        if (record.value() == null || record.key() == null) {
            return;
        }
        try {
            String key = new String(record.key(), UTF_8);
            if (!record.topic().equals(topics.frames()) && !record.topic().equals(topics.framesByBed())) {
                target.add(EventJson.decode(record.value()), record.timestamp());
            } else if (target.isWatched(key)) {
                Header type = record.headers().lastHeader(Decoder.CONTENT_TYPE);
                decoder.decode(
                                record.value(),
                                type == null || type.value() == null ? "" : new String(type.value(), UTF_8),
                                key)
                        .frames()
                        .forEach(target::add);
            }
        } catch (IOException | RuntimeException e) {
            LOG.debug("The live page passes over a record of {}", record.topic(), e);
        }
    }
}
