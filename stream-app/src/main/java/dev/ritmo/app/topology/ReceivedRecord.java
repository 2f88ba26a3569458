package dev.ritmo.app.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import dev.ritmo.app.clock.Refusal;
import dev.ritmo.protocol.feeds.Decoded;
import dev.ritmo.protocol.feeds.Decoder;
import dev.ritmo.protocol.frames.Encoding;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.MalformedFrameException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * An input record as it arrived, which is all that a dead letter or a replay needs.
 *
 * @param source its place, as {@code topic/partition/offset}
 */
record ReceivedRecord(String source, byte @Nullable [] key, byte @Nullable [] value, List<Header> headers) {

    static final String SOURCE = "ritmo.source";

    /** Room, in a dead letter's batch, for its framing and the headers that are added. */
    private static final int OVERHEAD_BYTES = 4096;

    private static final ObjectMapper CBOR = new CBORMapper();

    record Header(String name, byte @Nullable [] value) {}

    static ReceivedRecord of(Record<byte[], byte[]> record, ProcessingContext context) {
        String source = context.recordMetadata()
                .map(at -> at.topic() + "/" + at.partition() + "/" + at.offset())
                .orElse("");
        List<Header> headers = Stream.of(record.headers().toArray())
                .map(header -> new Header(header.key(), header.value()))
                .toList();
        return new ReceivedRecord(source, record.key(), record.value(), headers);
    }

    static ReceivedRecord decode(byte[] bytes) {
        try {
            return CBOR.readValue(bytes, ReceivedRecord.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    byte[] encode() {
        try {
            return CBOR.writeValueAsBytes(this);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /**
     * A frame as its own record. Nothing else of the record that it was decoded from is kept, as that may name a
     * patient.
     */
    static ReceivedRecord of(Frame frame, String source) {
        return new ReceivedRecord(source, frame.bed().getBytes(UTF_8), Encoding.PROTOBUF.encode(frame), List.of());
    }

    /** A rerouted record as it first arrived, but for its key. */
    ReceivedRecord beforeRerouting() {
        return new ReceivedRecord(
                header(SOURCE),
                key,
                value,
                headers.stream().filter(header -> !header.name().equals(SOURCE)).toList());
    }

    /** The frame of a record that is known to be a native one. */
    Frame frame() throws MalformedFrameException {
        return Encoding.decode(value == null ? new byte[0] : value);
    }

    Decoded decodeWith(Decoder decoder) {
        return decoder.decode(
                value == null ? new byte[0] : value,
                header(Decoder.CONTENT_TYPE),
                key == null ? "" : new String(key, UTF_8));
    }

    /** The last header of that name, in any case, or empty. */
    String header(String name) {
        String found = "";
        for (Header header : headers) {
            if (header.name().equalsIgnoreCase(name) && header.value() != null) {
                found = new String(header.value(), UTF_8);
            }
        }
        return found;
    }

    /** Roughly the bytes that it takes in a batch. */
    long size() {
        return (long) length(key)
                + length(value)
                + headers.stream()
                        .mapToLong(header -> 10 + header.name().getBytes(UTF_8).length + length(header.value()))
                        .sum();
    }

    /** The same value and headers under the bed's key, with its place in a further header. */
    Record<byte @Nullable [], byte @Nullable []> keyedBy(String bed, long timestamp) {
        return new Record<>(bed.getBytes(UTF_8), value, timestamp, ownHeaders().add(SOURCE, source.getBytes(UTF_8)));
    }

    /**
     * The same key, value and headers, with the cause in further headers. One that the topic could not take would stop
     * the monitor, so it keeps only the start of its value, and says so.
     */
    Record<byte @Nullable [], byte @Nullable []> deadLetter(
            Refusal cause, String detail, long timestamp, int limitBytes) {
        int room = Math.max(0, limitBytes - OVERHEAD_BYTES);
        boolean fits = size() <= room;
        Headers letter = fits
                ? ownHeaders()
                : new RecordHeaders()
                        .add("ritmo.truncated", Long.toString(size()).getBytes(UTF_8));
        letter.add("ritmo.cause", cause.key().getBytes(UTF_8))
                .add("ritmo.detail", detail.getBytes(UTF_8))
                .add(SOURCE, source.getBytes(UTF_8));
        return fits
                ? new Record<>(key, value, timestamp, letter)
                : new Record<>(start(key, room / 4), start(value, room / 2), timestamp, letter);
    }

    private Headers ownHeaders() {
        Headers own = new RecordHeaders();
        headers.stream()
                .filter(header -> !header.name().startsWith("ritmo."))
                .forEach(header -> own.add(header.name(), header.value()));
        return own;
    }

    private static int length(byte @Nullable [] bytes) {
        return bytes == null ? 0 : bytes.length;
    }

    private static byte @Nullable [] start(byte @Nullable [] bytes, int most) {
        return bytes == null ? null : Arrays.copyOf(bytes, Math.min(bytes.length, most));
    }
}
