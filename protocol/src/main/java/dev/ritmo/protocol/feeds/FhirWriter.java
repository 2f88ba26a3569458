package dev.ritmo.protocol.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.UUID;

/** Writes a frame as a FHIR Bundle, with an Observation for each channel. */
final class FhirWriter {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSSX").withZone(ZoneOffset.UTC);

    private FhirWriter() {}

    static byte[] write(Frame frame, boolean r5) {
        ObjectNode bundle = JsonNodeFactory.instance
                .objectNode()
                .put("resourceType", "Bundle")
                .put("type", "collection");
        ArrayNode entries = bundle.putArray("entry");
        for (Chunk chunk : frame.chunks()) {
            UUID id = UUID.nameUUIDFromBytes(
                    Event.idOf(frame.bed(), chunk.channel().name(), chunk.startMicros())
                            .getBytes(UTF_8));
            ObjectNode observation = entries.addObject()
                    .put("fullUrl", "urn:uuid:" + id)
                    .putObject("resource")
                    .put("resourceType", "Observation")
                    .put("status", "final");
            observation
                    .putArray("extension")
                    .addObject()
                    .put("url", FhirSubjects.LOCATION_EXTENSION)
                    .putObject("valueReference")
                    .putObject("identifier")
                    .put("value", frame.bed());
            if (!frame.encounter().isEmpty()) {
                observation.putObject("subject").putObject("identifier").put("value", frame.encounter());
            }
            code(chunk.channel(), observation.putObject("code"));
            observation.put("effectiveDateTime", TIME.format(Micros.toInstant(chunk.startMicros())));
            samples(chunk, r5, observation.putObject("valueSampledData"));
        }
        return bundle.toString().getBytes(UTF_8);
    }

    private static void code(Channel channel, ObjectNode concept) {
        Mdc.Term term = Mdc.term(channel);
        ObjectNode coding =
                concept.put("text", term.text()).putArray("coding").addObject().put("code", term.code());
        if (channel.kind() == Kind.ECG || channel.kind() == Kind.EEG) {
            coding.put("system", "urn:iso:std:iso:11073:10101");
        }
    }

    private static void samples(Chunk chunk, boolean r5, ObjectNode sampled) {
        Counts counts = Counts.of(chunk, chunk.scaling());
        ObjectNode origin =
                sampled.putObject("origin").put("value", counts.scaling().offset());
        if (!chunk.channel().unit().isEmpty()) {
            origin.put("unit", chunk.channel().unit());
        }
        sampled.put(r5 ? "interval" : "period", 1000 / chunk.channel().rateHz());
        if (r5) {
            sampled.put("intervalUnit", "ms");
        }
        sampled.put("factor", counts.scaling().scale()).put("dimensions", 1).put("data", counts.join(" ", "E"));
    }
}
