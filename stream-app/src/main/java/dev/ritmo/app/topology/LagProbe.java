package dev.ritmo.app.topology;

import static java.util.Objects.requireNonNull;

import dev.ritmo.app.config.Config;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks the brokers how far the monitor has committed and where its input ends, and winds the clocks. */
final class LagProbe implements Backlog, AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(LagProbe.class);
    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final Duration LONGEST_LAG = Duration.ofSeconds(15);

    private final Admin admin;
    private final String group;
    private final Config.Topics topics;
    private final int partitions;
    private final ListeningClock listening = new ListeningClock();
    private final RerouteClock rerouting = new RerouteClock();
    private final Thread thread = new Thread(this::run, "ritmo-lag-probe");
    private volatile boolean reachable = true;
    private volatile double lag = Double.NaN;

    LagProbe(Admin admin, String group, Config.Topics topics, int partitions) {
        this.admin = admin;
        this.group = group;
        this.topics = topics;
        this.partitions = partitions;
    }

    @Override
    public long listenedMillis(int partition) {
        return listening.listenedMillis(partition);
    }

    @Override
    public long reroutedUntilMillis(int partition) {
        return rerouting.untilMillis(partition);
    }

    void start() {
        thread.setDaemon(true);
        thread.start();
    }

    /** The input records that have not been committed, or NaN while Kafka does not answer. */
    double lag() {
        return reachable ? lag : Double.NaN;
    }

    /** Says whether the whole monitor has dealt with all but the last seconds of its input. */
    boolean keepsUp() {
        long sinceMillis = System.currentTimeMillis() - LONGEST_LAG.toMillis();
        return IntStream.range(0, partitions).allMatch(partition -> rerouting.untilMillis(partition) >= sinceMillis);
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
            long now = System.currentTimeMillis();
            // In this order, so that whatever the committed records gave rise to lies before the ends.
            Map<TopicPartition, OffsetAndMetadata> committed =
                    await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata());
            Map<TopicPartition, ListOffsetsResultInfo> starts = offsets(OffsetSpec.earliest());
            Map<TopicPartition, ListOffsetsResultInfo> ends = offsets(OffsetSpec.latest());
            Function<TopicPartition, RerouteClock.Position> position = partition -> {
                OffsetAndMetadata own = committed.get(partition);
                return new RerouteClock.Position(
                        Math.max(
                                own == null ? 0 : own.offset(),
                                requireNonNull(starts.get(partition)).offset()),
                        requireNonNull(ends.get(partition)).offset());
            };
            List<RerouteClock.Position> input =
                    partitionsOf(topics.frames()).map(position).toList();
            for (int partition = 0; partition < partitions; partition++) {
                listening.observe(
                        partition,
                        input.get(partition).committed(),
                        input.get(partition).end(),
                        elapsedMillis);
            }
            lag = input.stream()
                    .mapToDouble(each -> Math.max(0, each.end() - each.committed()))
                    .sum();
            rerouting.observe(
                    now, input, partitionsOf(topics.framesByBed()).map(position).toList());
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

    private Map<TopicPartition, ListOffsetsResultInfo> offsets(OffsetSpec which)
            throws InterruptedException, ExecutionException, TimeoutException {
        return await(admin.listOffsets(
                        Stream.of(topics.frames(), topics.framesByBed())
                                .flatMap(this::partitionsOf)
                                .collect(Collectors.toMap(partition -> partition, partition -> which)),
                        new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
                .all());
    }

    private Stream<TopicPartition> partitionsOf(String topic) {
        return IntStream.range(0, partitions).mapToObj(number -> new TopicPartition(topic, number));
    }

    private static <T> T await(KafkaFuture<T> answer)
            throws InterruptedException, ExecutionException, TimeoutException {
        return answer.get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    }
}
