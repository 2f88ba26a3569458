package dev.ritmo.app.topology;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks the brokers how far the monitor has committed and where its input ends, and winds the {@link ListeningClock}. */
final class LagProbe implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(LagProbe.class);
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final Admin admin;
    private final String group;
    private final String topic;
    private final ListeningClock clock;
    private final Thread thread = new Thread(this::run, "ritmo-lag-probe");
    private volatile boolean reachable = true;

    LagProbe(Admin admin, String group, String topic, ListeningClock clock) {
        this.admin = admin;
        this.group = group;
        this.topic = topic;
        this.clock = clock;
    }

    void start() {
        thread.setDaemon(true);
        thread.start();
    }

    boolean reachesKafka() {
        return reachable;
    }

    @Override
    public void close() {
        thread.interrupt();
    }

    private void run() {
        try {
            long last = System.nanoTime();
            while (true) {
                Thread.sleep(ListeningClock.INTERVAL.toMillis());
                long now = System.nanoTime();
                probe(TimeUnit.NANOSECONDS.toMillis(now - last));
                last = now;
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private void probe(long elapsedMillis) throws InterruptedException {
        try {
            Map<TopicPartition, OffsetAndMetadata> committed = new HashMap<>(admin.listConsumerGroupOffsets(group)
                    .partitionsToOffsetAndMetadata()
                    .get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS));
            committed
                    .entrySet()
                    .removeIf(entry ->
                            entry.getValue() == null || !entry.getKey().topic().equals(topic));
            Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
            committed.keySet().forEach(partition -> latest.put(partition, OffsetSpec.latest()));
            admin.listOffsets(latest, new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
                    .all()
                    .get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                    .forEach((partition, end) -> clock.observe(
                            partition.partition(),
                            requireNonNull(committed.get(partition)).offset(),
                            end.offset(),
                            elapsedMillis));
            if (!reachable) {
                LOG.info("Kafka answers again");
            }
            reachable = true;
        } catch (ExecutionException | TimeoutException | KafkaException e) {
            if (reachable && !Thread.currentThread().isInterrupted()) {
                LOG.warn("Kafka does not answer, so silence is not being timed: {}", e.toString());
            }
            reachable = false;
        }
    }
}
