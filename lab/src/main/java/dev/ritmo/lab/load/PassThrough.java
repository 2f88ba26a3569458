package dev.ritmo.lab.load;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;

/**
 * What Kafka alone costs: a topology with the monitor's settings that only copies records of 100 bytes.
 *
 * @param latencies from sending a record to reading its committed copy, at 1,000 records a second
 * @param recordsASecond how many it carries when they are sent as fast as they can be
 */
public record PassThrough(Latencies latencies, double recordsASecond) {
    private static final int RECORD_BYTES = 100;
    private static final int KEYS = 250;
    private static final int PACE_MILLIS = 1;
    private static final Duration POLL = Duration.ofMillis(20);
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    /** Measures each figure for about so long, after as much warm-up. */
    public static PassThrough measure(Bench bench, Duration duration) throws InterruptedException {
        try (Rig rig = new Rig(bench)) {
            // The monitor is the one that knows how to make the topics.
            rig.startMonitor().close();
            StreamsBuilder copy = new StreamsBuilder();
            copy.stream(rig.topics().frames(), Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()))
                    .to(rig.topics().measures(), Produced.with(Serdes.ByteArray(), Serdes.ByteArray()));
            Map<String, Object> settings = rig.cluster().client("");
            settings.put(StreamsConfig.APPLICATION_ID_CONFIG, rig.name() + "-floor");
            try (KafkaStreams streams = new KafkaStreams(copy.build(), new StreamsConfig(settings));
                    KafkaProducer<String, byte[]> producer = new KafkaProducer<>(
                            rig.cluster().client("producer."), new StringSerializer(), new ByteArraySerializer());
                    KafkaConsumer<byte[], byte[]> reader = rig.reader()) {
                streams.start();
                Run run = new Run(producer, rig.topics().frames(), reader, duration);
                run.flatOut();
                double recordsASecond = run.flatOut();
                return new PassThrough(run.paced(), recordsASecond);
            }
        }
    }

    private record Run(
            KafkaProducer<String, byte[]> producer,
            String topic,
            KafkaConsumer<byte[], byte[]> reader,
            Duration duration) {
        /** Keeps the backlog short, or the time would go to a producer that outruns the topology. */
        private static final int MOST_UNREAD = 100_000;

        double flatOut() {
            long began = System.nanoTime();
            long sent = 0;
            long read = 0;
            while (isWithin(began, duration) || (read < sent && isWithin(began, duration.plus(PATIENCE)))) {
                for (int i = 0; i < 500 && sent - read < MOST_UNREAD && isWithin(began, duration); i++) {
                    send(sent++, began);
                }
                read += reader.poll(sent - read < MOST_UNREAD && isWithin(began, duration) ? Duration.ZERO : POLL)
                        .count();
            }
            return (double) read * 1e9 / (double) (System.nanoTime() - began);
        }

        Latencies paced() {
            long count = duration.toMillis() / PACE_MILLIS;
            long began = System.nanoTime();
            DoubleStream.Builder millis = DoubleStream.builder();
            long sent = 0;
            for (long read = 0; read < count && isWithin(began, duration.plus(PATIENCE)); ) {
                for (; sent < count && !isWithin(began, Duration.ofMillis(sent * PACE_MILLIS)); sent++) {
                    send(sent, System.nanoTime());
                }
                for (ConsumerRecord<byte[], byte[]> record : reader.poll(Duration.ofMillis(PACE_MILLIS))) {
                    millis.add((double) (System.nanoTime()
                                    - ByteBuffer.wrap(record.value()).getLong())
                            / 1e6);
                    read++;
                }
            }
            return new Latencies(millis.build(), count);
        }

        @SuppressWarnings("FutureReturnValueIgnored") // A record that is lost is never read, and counts as missing.
        private void send(long number, long nanos) {
            producer.send(new ProducerRecord<>(
                    topic,
                    Long.toString(number % KEYS),
                    ByteBuffer.allocate(RECORD_BYTES).putLong(nanos).array()));
        }

        private static boolean isWithin(long beganNanos, Duration time) {
            return System.nanoTime() - beganNanos < time.toNanos();
        }
    }
}
