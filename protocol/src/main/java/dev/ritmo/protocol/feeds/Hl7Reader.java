package dev.ritmo.protocol.feeds;

import java.time.ZoneId;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Walks the segments of HL7 v2 observation messages, and gathers their waves. */
final class Hl7Reader {
    private static final int VALUE_FIELD = 5;
    private static final int LONGEST_ATTRIBUTE = 64;
    private static final Pattern SEGMENT = Pattern.compile("[A-Z][A-Z0-9]{2}");

    private final FeedSettings settings;
    private final Waves waves;
    private @Nullable Hl7Syntax syntax;
    private boolean observations;
    private ZoneId zone;
    private String bed = "";
    private String patient = "";
    private String visit = "";
    private Hl7Order order = new Hl7Order("", "");
    private int segments;

    Hl7Reader(FeedSettings settings, Waves waves) {
        this.settings = settings;
        this.waves = waves;
        this.zone = settings.zone();
    }

    /** Reads one message, or a batch of them. */
    void read(String text) {
        Hl7Syntax.segments(text).forEach(this::take);
        if (syntax == null) {
            throw new IllegalArgumentException("the message has no MSH segment");
        }
        closeOrder("", "");
    }

    private void take(String line) {
        segments++;
        Hl7Syntax current = syntax;
        if (line.startsWith("MSH")) {
            closeOrder("", "");
            header(line);
        } else if (current == null) {
            if (!line.startsWith("FHS") && !line.startsWith("BHS")) {
                throw new IllegalArgumentException("the message does not begin with an MSH segment");
            }
        } else if (!isSegment(line, current)) {
            // The wave before it has lost its end.
            order.dropLastWave();
            waves.fault(Decoded.Cause.MALFORMED, "line " + segments + " is not a segment; was a long line wrapped?");
        } else if (observations) {
            switch (line.substring(0, 3)) {
                case "PID" -> patient(current.parse(line));
                case "PV1" -> visit(current.parse(line));
                case "OBR" -> {
                    Hl7Syntax.Fields request = current.parse(line);
                    closeOrder(request.get(7), request.get(8));
                }
                case "OBX" -> observation(line, current);
                default -> {}
            }
        }
    }

    private static boolean isSegment(String line, Hl7Syntax syntax) {
        return SEGMENT.matcher(line).lookingAt() && (line.length() == 3 || line.charAt(3) == syntax.fieldSeparator());
    }

    private void header(String line) {
        syntax = new Hl7Syntax(line);
        Hl7Syntax.Fields header = syntax.parse(line);
        zone = Hl7Times.zoneOf(header.get(7), settings.zone());
        bed = "";
        patient = "";
        visit = "";
        observations = header.get(9).equals("ORU");
        if (!observations) {
            waves.fault(Decoded.Cause.UNSUPPORTED, "MSH-9 must be ORU; other types of message are not read");
        }
    }

    /** The record number, or failing that whatever else stays the same for one patient. */
    private void patient(Hl7Syntax.Fields pid) {
        if (order.hasWaves() || !patient.isEmpty()) {
            closeOrder("", "");
            bed = "";
            visit = "";
        }
        patient = Stream.of(pid.get(3), pid.get(2), pid.get(18), pid.get(5) + pid.get(5, 2) + pid.get(7))
                .filter(identifier -> !identifier.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** PV1-3 is the point of care, the room, the bed and the facility. */
    private void visit(Hl7Syntax.Fields pv1) {
        if (order.hasWaves()) {
            closeOrder("", "");
        }
        bed = IntStream.of(1, 2, 3)
                .mapToObj(part -> pv1.get(3, part))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("-"));
        if (settings.bed() == FeedSettings.BedName.FACILITY
                && !bed.isEmpty()
                && !pv1.get(3, 4).isEmpty()) {
            bed = pv1.get(3, 4) + "-" + bed;
        }
        visit = pv1.get(19);
    }

    /** The value is cut out before HAPI sees the segment, as it would make several objects of every sample. */
    private void observation(String line, Hl7Syntax syntax) {
        int[] starts = new int[VALUE_FIELD + 2];
        for (int field = 1; field < starts.length; field++) {
            int separator = line.indexOf(syntax.fieldSeparator(), starts[field - 1]);
            starts[field] = separator < 0 ? line.length() + 1 : separator + 1;
        }
        if (starts[VALUE_FIELD] > line.length()) {
            return;
        }
        String type = line.substring(starts[2], starts[3] - 1).strip();
        String value = line.substring(starts[VALUE_FIELD], starts[VALUE_FIELD + 1] - 1);
        boolean wave = type.equals("NA");
        if (type.equals("MA") || type.equals("CD")) {
            waves.fault(Decoded.Cause.UNSUPPORTED, "waves of OBX types MA and CD are not read; send type NA");
        } else if (wave || value.length() <= LONGEST_ATTRIBUTE) {
            Hl7Syntax.Fields row =
                    syntax.parse(line.substring(0, starts[VALUE_FIELD]) + line.substring(starts[VALUE_FIELD + 1] - 1));
            if (wave) {
                order.addWave(new Hl7Wave(
                        row,
                        value.replace(syntax.repetitionSeparator(), syntax.componentSeparator()),
                        syntax.componentSeparator()));
            } else {
                order.addAttribute(row, value);
            }
        }
    }

    private void closeOrder(String nextStart, String nextEnd) {
        Waves.Subject subject = new Waves.Subject(waves.bed(bed), patient.isEmpty() ? visit : patient);
        if (order.hasWaves() && subject.bed().isEmpty()) {
            waves.fault(Decoded.Cause.MALFORMED, "PV1-3 names no bed; if the record's key does, set feeds.bed to key");
        } else {
            order.deliver(subject, zone, settings, waves);
        }
        order = new Hl7Order(nextStart, nextEnd);
    }
}
