package dev.ritmo.ingest.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ritmo.protocol.feeds.Decoder;
import dev.ritmo.protocol.feeds.Format;
import dev.ritmo.protocol.frames.Encoding;
import dev.ritmo.protocol.frames.Frame;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** Writes frames to Kafka, keyed by bed, in any format. It is safe for several threads. */
public final class FrameProducer implements AutoCloseable {

    private final Producer<String, byte[]> producer;
    private final String topic;
    private final Format format;
    private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();

    /** Connects with the given producer settings. */
    public FrameProducer(Map<String, Object> settings, String topic, Format format) {
        this.producer = new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
        this.topic = topic;
        this.format = format;
    }

    /**
     * Sends a frame, and waits only if the producer's buffer is full.
     *
     * @throws KafkaException if Kafka has refused an earlier one
     */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback has the outcome.
    public void send(Frame frame) {
        check();
        producer.send(recordOf(frame), (metadata, cause) -> {
            if (cause != null) {
                failure.compareAndSet(null, cause);
            }
        });
    }

    /** Waits until Kafka has every frame that was sent. */
    public void flush() {
        producer.flush();
        check();
    }

    /**
     * Sends frames, and waits until Kafka has them.
     *
     * @throws IOException if it refuses one or takes too long; some may have arrived, or may yet
     */
    public void store(List<Frame> frames, Duration timeout) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + timeout.toNanos();
        try {
            List<Future<RecordMetadata>> receipts = new ArrayList<>();
            for (Frame frame : frames) {
                Future<RecordMetadata> receipt = producer.send(recordOf(frame));
                if (receipt.isDone()) {
                    receipt.get();
                }
                receipts.add(receipt);
            }
            for (Future<RecordMetadata> receipt : receipts) {
                receipt.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            }
        } catch (TimeoutException e) {
            throw new IOException("Kafka did not answer in " + timeout.toSeconds() + " s", e);
        } catch (ExecutionException | KafkaException | IllegalStateException e) {
            throw new IOException(
                    "Kafka did not take it: "
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage(),
                    e);
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(5));
    }

    /** A Protobuf frame needs no header, and is the format for which every byte counts. */
    private ProducerRecord<String, byte[]> recordOf(Frame frame) {
        byte[] value = format.encode(frame);
        if (value.length > Encoding.LARGEST_FRAME_BYTES) {
            throw new KafkaException("a frame of bed '" + frame.bed() + "' has " + value.length
                    + " bytes, and the limit is " + Encoding.LARGEST_FRAME_BYTES + "; use shorter frames");
        }
        ProducerRecord<String, byte[]> record = new ProducerRecord<>(topic, frame.bed(), value);
        if (format != Format.PROTOBUF) {
            record.headers().add(Decoder.CONTENT_TYPE, format.contentType().getBytes(UTF_8));
        }
        return record;
    }

    private void check() {
        Exception cause = failure.get();
        if (cause != null) {
            throw new KafkaException("Kafka refused a frame: " + cause.getMessage(), cause);
        }
    }
}
