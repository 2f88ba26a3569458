package dev.ritmo.lab.load;

import dev.ritmo.protocol.events.EventJson;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Kind;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/** A waveform window that was read: when it was due, and how long after that it came. */
record Reading(Instant due, double millis) {

    /**
     * Sample time is the wall clock's here, so a window's end is when its last frame is due. A late generator hides
     * nothing.
     */
    static void collect(KafkaConsumer<byte[], byte[]> reader, Instant until, List<Reading> readings)
            throws IOException {
        while (Instant.now().isBefore(until)) {
            for (ConsumerRecord<byte[], byte[]> record : reader.poll(Duration.ofMillis(20))) {
                if (EventJson.decode(record.value()) instanceof MeasuresEvent window && window.kind() != Kind.RR) {
                    readings.add(new Reading(
                            window.end(),
                            (double) Duration.between(window.end(), Instant.now())
                                            .toNanos()
                                    / 1e6));
                }
            }
        }
    }

    static Latencies between(List<Reading> readings, Instant from, Instant to, long expected) {
        return new Latencies(
                readings.stream()
                        .filter(reading ->
                                !reading.due().isBefore(from) && reading.due().isBefore(to))
                        .mapToDouble(Reading::millis),
                expected);
    }
}
