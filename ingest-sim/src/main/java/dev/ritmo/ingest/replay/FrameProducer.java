package dev.ritmo.ingest.replay;

import dev.ritmo.protocol.frames.Encoding;
import dev.ritmo.protocol.frames.Frame;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** Writes frames to Kafka, keyed by bed. A frame that Kafka refuses makes the next call throw a {@link KafkaException}. */
public final class FrameProducer implements AutoCloseable {

    private final Producer<String, byte[]> producer;
    private final String topic;
    private final Encoding encoding;
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();

    /** Connects with the given producer settings. */
    public FrameProducer(Map<String, Object> settings, String topic, Encoding encoding) {
        this.producer = new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
        this.topic = topic;
        this.encoding = encoding;
    }

    /** Sends a frame, and waits only if the producer's buffer is full. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback has the outcome.
    public void send(Frame frame) {
        check();
        byte[] value = encoding.encode(frame);
        if (value.length > Encoding.LARGEST_FRAME_BYTES) {
            throw new KafkaException("a frame of bed '" + frame.bed() + "' has " + value.length
                    + " bytes, and the limit is " + Encoding.LARGEST_FRAME_BYTES + "; use shorter frames");
        }
        producer.send(new ProducerRecord<>(topic, frame.bed(), value), (metadata, cause) -> {
            if (cause != null) {
                failure.compareAndSet(null, cause);
            }
        });
    }

    /** Waits until Kafka has every frame. */
    public void flush() {
        producer.flush();
        check();
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(5));
    }

    private void check() {
        Exception cause = failure.get();
        if (cause != null) {
            throw new KafkaException("Kafka refused a frame: " + cause.getMessage(), cause);
        }
    }
}
