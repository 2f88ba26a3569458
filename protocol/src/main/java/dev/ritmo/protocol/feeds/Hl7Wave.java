package dev.ritmo.protocol.feeds;

import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Scaling;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An OBX row of type NA. */
final class Hl7Wave {
    /** Vital Recorder ends a wave's name with its rate. */
    private static final Pattern NAME_AND_RATE = Pattern.compile("(.*)@([\\d.]{1,24})");

    private final Hl7Syntax.Fields row;
    private final String values;
    private final char separator;
    private final Hl7Attributes attributes = new Hl7Attributes();

    Hl7Wave(Hl7Syntax.Fields row, String values, char separator) {
        this.row = row;
        this.values = values;
        this.separator = separator;
    }

    String subId() {
        return row.get(4);
    }

    Hl7Attributes attributes() {
        return attributes;
    }

    /** Names the row in a fault, by numbers alone. */
    String description() {
        String setId = row.get(1);
        return setId.matches("\\d{1,4}") ? "the wave in OBX " + setId : "a wave";
    }

    /** The wave, given its order's OBR-7 and OBR-8. */
    Chunk chunk(String orderStart, String orderEnd, ZoneId zone, FeedSettings settings) {
        List<String> identifier = new ArrayList<>(List.of(row.get(3, 1), row.get(3, 2), row.get(3, 3)));
        double rateHz = attributes.rateHz();
        for (int i = 0; i < identifier.size(); i++) {
            Matcher both = NAME_AND_RATE.matcher(identifier.get(i));
            if (both.matches()) {
                rateHz = Double.isNaN(rateHz) ? Decimals.parse(both.group(2)) : rateHz;
                identifier.set(i, both.group(1));
            }
        }
        if (Double.isNaN(rateHz)) {
            throw new IllegalArgumentException("no row gives its sampling rate or period as a number");
        }
        FeedSettings.Identity identity = Mdc.identify(new Mdc.Term(identifier.get(0), identifier.get(1)), settings);
        Channel channel = new Channel(
                identity.name(),
                identity.kind(),
                attributes.unit().isEmpty() ? Mdc.unit(row.term(6)) : attributes.unit(),
                rateHz);
        Waves.Start start = start(orderStart, orderEnd, zone);
        double[] samples = samples();
        if (values.endsWith(String.valueOf(separator))
                && !orderEnd.isEmpty()
                && Math.abs(start.micros()
                                + channel.micros(samples.length - 1L)
                                - Hl7Times.parse(orderEnd, zone, "OBR-8").micros())
                        < channel.micros(1) / 2) {
            // By the order's own times, the separator at the end closes the list and is not an empty sample.
            samples = Arrays.copyOf(samples, samples.length - 1);
        }
        return new Chunk(
                channel, start.micros(), start.precisionMicros(), OptionalLong.empty(), samples, attributes.scaling());
    }

    /** OBX-14 is the wave's own start, unless it only repeats the order's end. */
    private Waves.Start start(String orderStart, String orderEnd, ZoneId zone) {
        String own = row.get(14);
        if (!own.isEmpty() && (orderStart.isEmpty() || !own.equals(orderEnd))) {
            return Hl7Times.parse(own, zone, "OBX-14");
        }
        if (orderStart.isEmpty()) {
            throw new IllegalArgumentException("neither OBX-14 nor OBR-7 gives its start");
        }
        return Hl7Times.parse(orderStart, zone, "OBR-7");
    }

    private double[] samples() {
        Scaling scaling = attributes.scaling();
        double[] sentinels = attributes.sentinels();
        double[] samples = new double
                [values.isBlank()
                        ? 0
                        : (int) values.chars().filter(c -> c == separator).count() + 1];
        int from = 0;
        for (int i = 0; i < samples.length; i++) {
            int to = i == samples.length - 1 ? values.length() : values.indexOf(separator, from);
            double count = Decimals.parse(values, from, to);
            if (Double.isNaN(count) && !isEmpty(values.substring(from, to).strip())) {
                throw new IllegalArgumentException("sample " + (i + 1) + " is not a number");
            }
            for (double sentinel : sentinels) {
                count = count == sentinel ? Double.NaN : count;
            }
            samples[i] = scaling.physical(count);
            from = to + 1;
        }
        return samples;
    }

    private static boolean isEmpty(String component) {
        return component.isEmpty() || component.equals("\"\"") || component.equalsIgnoreCase("NaN");
    }
}
