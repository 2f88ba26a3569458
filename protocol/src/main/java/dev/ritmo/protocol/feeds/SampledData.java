package dev.ritmo.protocol.feeds;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Rates;
import dev.ritmo.protocol.frames.Scaling;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** FHIR's SampledData type, of R4 or R5. A fault is an {@link IllegalArgumentException}. */
record SampledData(JsonNode json) {
    /** One chunk for each dimension. If there are several, their names end in their numbers. */
    List<Chunk> chunks(FeedSettings.Identity identity, Waves.Start start) {
        double dimensions = number(json, "dimensions", 1);
        if (dimensions != Math.rint(dimensions) || dimensions < 1 || dimensions > Frame.MOST_CHANNELS) {
            throw new IllegalArgumentException("dimensions must be a whole number from 1 to " + Frame.MOST_CHANNELS);
        }
        JsonNode origin = json.path("origin");
        double factor = number(json, "factor", 1);
        if (factor == 0) {
            throw new IllegalArgumentException("factor must not be 0");
        }
        Scaling scaling = new Scaling(factor, number(origin, "value", 0));
        String unit = Mdc.unit(new Mdc.Term(FhirJson.text(origin, "/code"), FhirJson.text(origin, "/unit")));
        double rateHz = rateHz();
        double[] data = data();
        int width = (int) dimensions;
        if (data.length % width != 0) {
            throw new IllegalArgumentException(
                    "data has " + data.length + " values, which is no multiple of its " + width + " dimensions");
        }
        return IntStream.range(0, data.length == 0 ? 0 : width)
                .mapToObj(dimension -> new Chunk(
                        new Channel(
                                identity.name() + (width == 1 ? "" : " " + (dimension + 1)),
                                identity.kind(),
                                unit,
                                rateHz),
                        start.micros(),
                        start.precisionMicros(),
                        OptionalLong.empty(),
                        IntStream.range(0, data.length / width)
                                .mapToDouble(i -> scaling.physical(data[i * width + dimension]))
                                .toArray(),
                        scaling))
                .toList();
    }

    private double rateHz() {
        if (json.hasNonNull("interval")) {
            return Rates.ofPeriod(
                    number(json, "interval", 0),
                    Mdc.inASecond(json.path("intervalUnit").asText()));
        }
        if (!json.hasNonNull("period")) {
            throw new IllegalArgumentException(
                    "SampledData needs a period, or an interval and its unit; offsets are not read");
        }
        return Rates.ofPeriod(number(json, "period", 0), Mdc.inASecond("ms"));
    }

    /** E is an error, and L and U are beyond the limits of detection. None of them is a value. */
    private double[] data() {
        if (json.path("data").isContainerNode()) {
            throw new IllegalArgumentException("data must be one string of values with spaces between them");
        }
        String text = json.path("data").asText("");
        DoubleStream.Builder data = DoubleStream.builder();
        int count = 0;
        int from = 0;
        for (int to = 0; to <= text.length(); to++) {
            if (to < text.length() && text.charAt(to) > ' ') {
                continue;
            }
            if (to > from) {
                double datum = Decimals.parse(text, from, to);
                count++;
                if (Double.isNaN(datum) && (to > from + 1 || "ELU".indexOf(text.charAt(from)) < 0)) {
                    throw new IllegalArgumentException("value " + count + " of data is not a number, E, L or U");
                }
                data.add(datum);
            }
            from = to + 1;
        }
        return data.build().toArray();
    }

    private static double number(JsonNode object, String field, double otherwise) {
        JsonNode node = object.path(field);
        if (node.isMissingNode() || node.isNull()) {
            return otherwise;
        }
        double value = node.isNumber() ? node.doubleValue() : Decimals.parse(node.asText());
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(field + " must be a number");
        }
        return value;
    }
}
