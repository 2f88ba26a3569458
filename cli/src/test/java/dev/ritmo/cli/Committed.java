package dev.ritmo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** What a monitor has committed to its output topics, as a consumer sees it. */
final class Committed implements AutoCloseable {
    static final List<String> EVENT_TOPICS = List.of("measures", "changes", "alerts", "beats");

    private static final Duration PATIENCE = Duration.ofMinutes(4);

    private final String prefix;
    private final Runnable check;
    private final KafkaConsumer<String, byte[]> consumer;
    private final Map<String, List<ConsumerRecord<String, byte[]>>> records = new HashMap<>();

    /** {@code check} throws if there is no point in waiting on. */
    Committed(Map<String, String> kafka, String prefix, int partitions, Runnable check) {
        this.prefix = prefix;
        this.check = check;
        Map<String, Object> settings = new HashMap<>(kafka);
        settings.putAll(Map.of("isolation.level", "read_committed", "auto.offset.reset", "earliest"));
        consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer());
        consumer.assign(Stream.concat(EVENT_TOPICS.stream(), Stream.of("dead-letters"))
                .flatMap(topic -> IntStream.range(0, partitions)
                        .mapToObj(number -> new TopicPartition(prefix + "." + topic, number)))
                .toList());
    }

    /** Reads on until the records of one topic satisfy the condition, and returns them. */
    List<ConsumerRecord<String, byte[]>> await(String topic, Predicate<List<ConsumerRecord<String, byte[]>>> enough) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!enough.test(recordsOf(topic))) {
            check.run();
            assertThat(System.nanoTime())
                    .as(
                            "still waiting on %s, with %d records",
                            topic, recordsOf(topic).size())
                    .isLessThan(deadline);
            consumer.poll(Duration.ofMillis(200))
                    .forEach(record -> recordsOf(record.topic().substring(prefix.length() + 1))
                            .add(record));
        }
        return List.copyOf(recordsOf(topic));
    }

    /**
     * Reads until each bed has a {@code signal-lost}, which comes only after all its frames, and then every topic to
     * its end.
     */
    void awaitSilence(Collection<String> beds) {
        await(
                "alerts",
                alerts -> alerts.stream()
                        .filter(alert -> text(alert).contains("signal-lost"))
                        .map(ConsumerRecord::key)
                        .collect(Collectors.toSet())
                        .containsAll(beds));
        awaitEnd();
    }

    void awaitEnd() {
        Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
        await(
                "alerts",
                unused -> ends.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue()));
    }

    /** What has been read of a bed, topic after topic, and in each in its order. */
    List<String> eventsOf(String bed) {
        return Stream.concat(EVENT_TOPICS.stream(), Stream.of("dead-letters"))
                .flatMap(topic -> recordsOf(topic).stream())
                .filter(record -> bed.equals(record.key()))
                .map(Committed::text)
                .toList();
    }

    static String text(ConsumerRecord<String, byte[]> record) {
        return new String(record.value(), UTF_8);
    }

    @Override
    public void close() {
        consumer.close();
    }

    private List<ConsumerRecord<String, byte[]>> recordsOf(String topic) {
        return records.computeIfAbsent(topic, unused -> new ArrayList<>());
    }
}
