package dev.ritmo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ritmo.app.config.Config;
import dev.ritmo.app.topology.Cluster;
import dev.ritmo.protocol.events.BeatsEvent;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.EventJson;
import dev.ritmo.protocol.events.MeasuresEvent;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Prints what the monitor commits to its output topics. Of measures, people get one line a bed now and then. */
final class EventTail implements AutoCloseable {

    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration BETWEEN_MEASURES = Duration.ofSeconds(15);
    private static final DateTimeFormatter CLOCK =
            DateTimeFormatter.ofPattern("HH:mm:ss").withZone(ZoneOffset.UTC);

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Config.Topics topics;
    private final PrintWriter out;
    private final boolean json;
    private final Map<String, Long> measuresShownNanos = new HashMap<>();

    EventTail(Cluster cluster, PrintWriter out, boolean json) {
        this.topics = cluster.config().topics();
        this.out = out;
        this.json = json;
        Map<String, Object> settings = cluster.client("consumer.");
        settings.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        consumer = new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        consumer.assign(Stream.of(
                        topics.measures(), topics.changes(), topics.alerts(), topics.beats(), topics.deadLetters())
                .flatMap(topic -> IntStream.range(0, topics.partitions())
                        .mapToObj(partition -> new TopicPartition(topic, partition)))
                .toList());
    }

    /** Prints whatever arrives in the next moment. */
    void printNext() throws IOException, InterruptedException {
        try {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                print(record);
            }
        } catch (InterruptException e) {
            // Kafka has set the interrupt flag again, which would cut every orderly close short.
            Thread.interrupted();
            throw new InterruptedException();
        }
    }

    @Override
    public void close() {
        consumer.close();
    }

    private void print(ConsumerRecord<byte[], byte[]> record) throws IOException {
        if (record.topic().equals(topics.deadLetters())) {
            if (!json) {
                out.println("dead letter (" + header(record, "ritmo.cause") + "): " + header(record, "ritmo.detail"));
            }
        } else if (json) {
            out.println(new String(record.value(), UTF_8));
        } else {
            Event event = EventJson.decode(record.value());
            if (event instanceof MeasuresEvent ? isTimeForMeasures(event.bed()) : !(event instanceof BeatsEvent)) {
                out.println(CLOCK.format(EventLines.timeOf(event)) + "  " + event.bed() + "  "
                        + EventLines.describe(event));
            }
        }
    }

    private boolean isTimeForMeasures(String bed) {
        long now = System.nanoTime();
        Long last = measuresShownNanos.get(bed);
        if (last != null && now - last < BETWEEN_MEASURES.toNanos()) {
            return false;
        }
        measuresShownNanos.put(bed, now);
        return true;
    }

    private static String header(ConsumerRecord<?, ?> record, String name) {
        Header header = record.headers().lastHeader(name);
        return header == null ? "" : new String(header.value(), UTF_8);
    }
}
