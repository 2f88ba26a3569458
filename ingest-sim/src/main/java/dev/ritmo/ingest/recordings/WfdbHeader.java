package dev.ritmo.ingest.recordings;

import dev.ritmo.protocol.frames.Scaling;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A WFDB header, as the format's header(5) page defines it. It has either signal lines or segments.
 *
 * @param frames the length in frames, or 0 if the header does not say
 */
record WfdbHeader(
        double frameRateHz, long frames, Optional<LocalDateTime> start, List<Line> lines, List<Segment> segments) {

    /**
     * One signal. {@code skew} is how many frames late its samples are stored, and {@code initial} is the count before
     * its first.
     */
    record Line(
            String file,
            int format,
            int samplesPerFrame,
            int skew,
            long byteOffset,
            int initial,
            Scaling scaling,
            String unit,
            String label) {}

    /** A record that is a stretch of this one. One named {@code ~} is a gap. */
    record Segment(String name, long frames) {}

    private static final double DEFAULT_RATE_HZ = 250;
    private static final double DEFAULT_GAIN = 200;
    private static final int LARGEST_BYTES = 4 << 20;
    private static final int LARGEST_FRAME = 200_000;
    private static final int MOST_SKEWED_SAMPLES = 4_000_000;
    private static final Pattern FORMAT =
            Pattern.compile("(\\d{1,3})(?:x(\\d{1,4}))?(?::(\\d{1,7}))?(?:\\+(\\d{1,15}))?");
    private static final Pattern GAIN = Pattern.compile("([^(/]+)(?:\\((-?\\d+)\\))?(?:/(.*))?");
    private static final Pattern COUNTS = Pattern.compile("\\S+?(?:/(\\d{1,6}))?\\s+(\\d{1,4})(?:\\s.*)?");

    /** The header that a file would have, by its name. */
    static Path pathBeside(Input input) throws IOException {
        return input.sibling((Files.exists(input.file())
                        ? Recording.nameOf(input.file())
                        : input.file().getFileName()) + ".hea");
    }

    /** Says whether a path is the bare name of a record, or one of its data files. */
    static boolean describes(Input input) throws IOException {
        Path header = pathBeside(input);
        if (!Files.exists(header)) {
            return false;
        }
        String name = String.valueOf(input.file().getFileName());
        return !Files.exists(input.file())
                || name.matches("(?i).*\\.(?:dat|mat)")
                || text(input.at(header)).stream().skip(1).anyMatch(line -> line.startsWith(name + " "));
    }

    static WfdbHeader read(Input input) throws IOException {
        List<String> text = text(input);
        Matcher counts = COUNTS.matcher(text.isEmpty() ? "" : text.get(0));
        if (!counts.matches()) {
            throw new IOException("it is not a WFDB header: its first line must give a name and a number of signals");
        }
        boolean segmented = counts.group(1) != null;
        int announced = Integer.parseInt(counts.group(segmented ? 1 : 2));
        if (text.size() <= announced) {
            throw new IOException("the header announces " + announced + (segmented ? " segments" : " signals")
                    + " and describes " + (text.size() - 1));
        }
        List<Line> lines = new ArrayList<>();
        List<Segment> segments = new ArrayList<>();
        for (String line : text.subList(1, announced + 1)) {
            List<String> fields = List.of(line.split("\\s+", 9));
            if (segmented) {
                segments.add(new Segment(fields.get(0), length(field(fields, 1, ""))));
            } else {
                lines.add(line(fields));
            }
        }
        checkSize(lines);
        List<String> record = List.of(text.get(0).split("\\s+", -1));
        double rateHz = record.size() > 2
                ? Text.number(record.get(2).replaceFirst("/.*", ""), "sampling rate")
                : DEFAULT_RATE_HZ;
        return new WfdbHeader(
                rateHz,
                length(field(record, 3, "0")),
                start(field(record, 4, ""), field(record, 5, "")),
                lines,
                segments);
    }

    List<FormatReader.Signal> signals() {
        return lines.stream()
                .map(line -> new FormatReader.Signal(
                        line.label(), line.unit(), frameRateHz * line.samplesPerFrame(), line.scaling()))
                .toList();
    }

    private static List<String> text(Input input) throws IOException {
        if (Files.size(input.file()) > LARGEST_BYTES) {
            throw new IOException("a WFDB header may have at most " + LARGEST_BYTES + " bytes");
        }
        return Text.head(input, LARGEST_BYTES)
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#") && !line.equals("\u001a"))
                .toList();
    }

    private static void checkSize(List<Line> lines) throws IOException {
        long frame = lines.stream().mapToLong(Line::samplesPerFrame).sum();
        if (frame > LARGEST_FRAME || lines.stream().anyMatch(line -> line.skew() * frame > MOST_SKEWED_SAMPLES)) {
            throw new IOException(
                    "a frame may have " + LARGEST_FRAME + " samples, and a skew may span " + MOST_SKEWED_SAMPLES);
        }
    }

    private static Line line(List<String> fields) throws IOException {
        Matcher format = FORMAT.matcher(field(fields, 1, ""));
        Matcher gain = GAIN.matcher(field(fields, 2, "0"));
        if (!format.matches() || !gain.matches()) {
            throw new IOException(
                    "the header's line for " + Dialect.quoted(fields.get(0)) + " has no readable format and gain");
        }
        double countsPerUnit = Text.number(gain.group(1), "gain");
        double scale = 1 / (countsPerUnit == 0 ? DEFAULT_GAIN : countsPerUnit);
        String zero = field(fields, 4, "0");
        double baseline = Text.number(gain.group(2) != null ? gain.group(2) : zero, "baseline");
        int code = Integer.parseInt(format.group(1));
        return new Line(
                fields.get(0),
                code,
                (int) Math.max(1, optional(format.group(2))),
                (int) optional(format.group(3)),
                optional(format.group(4)),
                code == WfdbSamples.DIFFERENCES ? (int) Text.number(field(fields, 5, zero), "initial value") : 0,
                new Scaling(scale, -baseline * scale),
                gain.group(3) != null ? gain.group(3) : "mV",
                field(fields, 8, ""));
    }

    private static Optional<LocalDateTime> start(String time, String date) {
        try {
            return Optional.of(LocalDate.parse(date, DateTimeFormatter.ofPattern("d/M/uuuu"))
                    .atTime(LocalTime.parse(time, DateTimeFormatter.ofPattern("H:m:s[.SSSSSS][.SSS][.SS][.S]"))));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    private static String field(List<String> fields, int index, String otherwise) {
        return index < fields.size() ? fields.get(index) : otherwise;
    }

    /** No record is longer, and so a length in samples cannot overflow. */
    private static long length(String text) throws IOException {
        return (long) Math.max(0, Math.min(1e14, Text.number(text, "length")));
    }

    private static long optional(@Nullable String digits) {
        return digits == null ? 0 : Long.parseLong(digits);
    }
}
