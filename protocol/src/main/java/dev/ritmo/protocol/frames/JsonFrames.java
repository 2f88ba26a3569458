package dev.ritmo.protocol.frames;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ritmo.protocol.wire.Wire;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The JSON form of a frame's message.
 *
 * <p>It reads Protobuf's own JSON mapping, and also what people write by hand, which that mapping forbids: kinds in
 * lower case, and null or NaN for an invalid sample. A fault is an {@link IllegalArgumentException}.
 */
final class JsonFrames {

    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    private JsonFrames() {}

    static Wire.Frame read(byte[] bytes) {
        JsonNode root = parse(bytes);
        Wire.Frame.Builder frame = Wire.Frame.newBuilder();
        field(root, "version").ifPresent(node -> frame.setVersion(int32(node, "version")));
        field(root, "bed").ifPresent(node -> frame.setBed(text(node, "bed")));
        field(root, "encounter").ifPresent(node -> frame.setEncounter(text(node, "encounter")));
        for (JsonNode channel : array(root, "channels")) {
            try {
                frame.addChannels(readChannel(channel));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("channels[" + frame.getChannelsCount() + "]: " + e.getMessage(), e);
            }
        }
        return frame.build();
    }

    private static JsonNode parse(byte[] bytes) {
        try {
            return JSON.readTree(bytes);
        } catch (IOException e) {
            // Jackson's own message quotes the text, which may name a patient.
            JsonLocation at = e instanceof JsonProcessingException json ? json.getLocation() : null;
            throw new IllegalArgumentException("the JSON is broken, or repeats a field"
                    + (at == null ? "" : ", at line " + at.getLineNr() + ", column " + at.getColumnNr()));
        }
    }

    private static Wire.Channel.Builder readChannel(JsonNode json) {
        Wire.Channel.Builder channel = Wire.Channel.newBuilder();
        field(json, "name").ifPresent(node -> channel.setName(text(node, "name")));
        field(json, "kind").ifPresent(node -> channel.setKind(kind(node)));
        field(json, "unit").ifPresent(node -> channel.setUnit(text(node, "unit")));
        field(json, "rateHz", "rate_hz").ifPresent(node -> channel.setRateHz(number(node, "rateHz")));
        field(json, "startMicros", "start_micros")
                .ifPresent(node -> channel.setStartMicros(int64(node, "startMicros")));
        field(json, "precisionMicros", "precision_micros")
                .ifPresent(node -> channel.setPrecisionMicros(int32(node, "precisionMicros")));
        field(json, "sequence").ifPresent(node -> channel.setSequence(int64(node, "sequence")));
        field(json, "scale").ifPresent(node -> channel.setScale(number(node, "scale")));
        field(json, "offset").ifPresent(node -> channel.setOffset(number(node, "offset")));
        field(json, "invalid").ifPresent(node -> channel.setInvalid(int32(node, "invalid")));
        JsonNode samples = array(json, "samples");
        JsonNode counts = array(json, "counts");
        if (!samples.isEmpty() && !counts.isEmpty()) {
            throw new IllegalArgumentException("give samples or counts, not both");
        }
        if (samples.isMissingNode() && counts.isMissingNode()) {
            throw new IllegalArgumentException("samples is missing");
        }
        for (JsonNode sample : counts.isEmpty() ? samples : counts) {
            channel.addSamples(sample.isNull() ? Double.NaN : number(sample, "each sample"));
        }
        return channel;
    }

    static byte[] write(Wire.Frame frame) {
        ObjectNode root =
                JSON.createObjectNode().put("version", frame.getVersion()).put("bed", frame.getBed());
        if (!frame.getEncounter().isEmpty()) {
            root.put("encounter", frame.getEncounter());
        }
        ArrayNode channels = root.putArray("channels");
        frame.getChannelsList().forEach(channel -> writeChannel(channel, channels.addObject()));
        return root.toString().getBytes(UTF_8);
    }

    private static void writeChannel(Wire.Channel channel, ObjectNode json) {
        json.put("name", channel.getName())
                .put("kind", channel.getKind().name().toLowerCase(Locale.ROOT))
                .put("unit", channel.getUnit())
                .put("rateHz", channel.getRateHz())
                .put("startMicros", channel.getStartMicros());
        if (channel.getPrecisionMicros() > 0) {
            json.put("precisionMicros", channel.getPrecisionMicros());
        }
        if (channel.hasSequence()) {
            json.put("sequence", channel.getSequence());
        }
        if (channel.hasScale()) {
            json.put("scale", channel.getScale()).put("offset", channel.getOffset());
        }
        ArrayNode samples = json.putArray("samples");
        for (int count : channel.getCountsList()) {
            samples.add(channel.hasInvalid() && count == channel.getInvalid() ? null : Integer.valueOf(count));
        }
        for (double sample : channel.getSamplesList()) {
            samples.add(Double.isNaN(sample) ? null : Double.valueOf(sample));
        }
    }

    private static Optional<JsonNode> field(JsonNode object, String... names) {
        return Stream.of(names).filter(object::hasNonNull).map(object::get).findFirst();
    }

    private static JsonNode array(JsonNode object, String name) {
        JsonNode node = field(object, name).orElse(MissingNode.getInstance());
        if (!node.isMissingNode() && !node.isArray()) {
            throw new IllegalArgumentException(name + " must be a list");
        }
        return node;
    }

    private static Wire.Kind kind(JsonNode node) {
        return Kind.named(node.asText())
                .map(kind -> Wire.Kind.valueOf(kind.name()))
                .orElseThrow(() -> new IllegalArgumentException("kind must be ecg, eeg, rr, pcg or other"));
    }

    private static String text(JsonNode node, String name) {
        if (!node.isTextual() && !node.isIntegralNumber()) {
            throw new IllegalArgumentException(name + " must be text");
        }
        return node.asText();
    }

    private static double number(JsonNode node, String name) {
        if (node.isNumber()) {
            return node.doubleValue();
        }
        try {
            return Double.parseDouble(node.asText());
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(name + " must be a number");
        }
    }

    private static long int64(JsonNode node, String name) {
        double value = number(node, name);
        if (!(Math.abs(value) < 0x1p63)) {
            throw new IllegalArgumentException(name + " is out of range");
        }
        // A script that multiplies seconds by a million may leave a fraction, which is of no account.
        return node.isFloatingPointNumber() ? Math.round(value) : node.asLong(Math.round(value));
    }

    private static int int32(JsonNode node, String name) {
        long value = int64(node, name);
        if (value != (int) value) {
            throw new IllegalArgumentException(name + " is out of range");
        }
        return (int) value;
    }
}
