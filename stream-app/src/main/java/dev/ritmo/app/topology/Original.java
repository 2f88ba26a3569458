package dev.ritmo.app.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import dev.ritmo.app.clock.Refusal;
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
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * An input record as it arrived, which is all that a dead letter or a replay needs.
 *
 * @param source its place, as {@code topic/partition/offset}
 */
record Original(String source, byte @Nullable [] key, byte @Nullable [] value, List<Header> headers) {

    /** Room, in a dead letter's batch, for its framing and the headers that are added. */
    private static final int OVERHEAD_BYTES = 4096;

    private static final ObjectMapper CBOR = new CBORMapper();

    record Header(String name, byte @Nullable [] value) {}

    static Original of(Record<byte[], byte[]> record, String source) {
        List<Header> headers = Stream.of(record.headers().toArray())
                .map(header -> new Header(header.key(), header.value()))
                .toList();
        return new Original(source, record.key(), record.value(), headers);
    }

    static Original decode(byte[] bytes) {
        try {
            return CBOR.readValue(bytes, Original.class);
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

    Frame frame() throws MalformedFrameException {
        return Encoding.decode(value == null ? new byte[0] : value);
    }

    /**
     * The same key, value and headers, with the cause in further headers. One that the topic could not take would stop
     * the monitor, so it keeps only the start of its value, and says so.
     */
    Record<byte @Nullable [], byte @Nullable []> deadLetter(
            Refusal cause, String detail, long timestamp, int limitBytes) {
        Headers letter = new RecordHeaders();
        int room = Math.max(0, limitBytes - OVERHEAD_BYTES);
        long size = (long) length(key)
                + length(value)
                + headers.stream()
                        .mapToLong(header -> 10 + header.name().getBytes(UTF_8).length + length(header.value()))
                        .sum();
        boolean fits = size <= room;
        if (fits) {
            headers.stream()
                    .filter(header -> !header.name().startsWith("ritmo."))
                    .forEach(header -> letter.add(header.name(), header.value()));
        } else {
            letter.add("ritmo.truncated", Long.toString(size).getBytes(UTF_8));
        }
        letter.add("ritmo.cause", cause.key().getBytes(UTF_8))
                .add("ritmo.detail", detail.getBytes(UTF_8))
                .add("ritmo.source", source.getBytes(UTF_8));
        return fits
                ? new Record<>(key, value, timestamp, letter)
                : new Record<>(start(key, room / 4), start(value, room / 2), timestamp, letter);
    }

    private static int length(byte @Nullable [] bytes) {
        return bytes == null ? 0 : bytes.length;
    }

    private static byte @Nullable [] start(byte @Nullable [] bytes, int most) {
        return bytes == null ? null : Arrays.copyOf(bytes, Math.min(bytes.length, most));
    }
}
