package dev.ritmo.ingest.recordings;

import dev.ritmo.protocol.frames.Scaling;
import java.io.BufferedReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A WFDB header, as the format's header(5) page defines it.
 *
 * @param frames the length in frames, or 0 if the header does not say
 */
record WfdbHeader(double frameRateHz, long frames, Optional<Instant> start, List<Line> lines) {

    /** One signal. {@code skew} is how many frames late its samples are stored. */
    record Line(
            String file,
            int format,
            int samplesPerFrame,
            int skew,
            long byteOffset,
            Scaling scaling,
            String unit,
            String label) {}

    private static final double DEFAULT_RATE_HZ = 250;
    private static final double DEFAULT_GAIN = 200;
    private static final int LARGEST_BYTES = 1 << 20;

    private static final Pattern FORMAT =
            Pattern.compile("(\\d{1,3})(?:x(\\d{1,4}))?(?::(\\d{1,7}))?(?:\\+(\\d{1,15}))?");
    private static final Pattern GAIN = Pattern.compile("([^(/]+)(?:\\((-?\\d+)\\))?(?:/(.*))?");

    static WfdbHeader read(Path file) throws IOException {
        if (Files.size(file) > LARGEST_BYTES) {
            throw new IOException("a WFDB header may have at most " + LARGEST_BYTES + " bytes");
        }
        List<String> text;
        try (BufferedReader reader = Text.open(file)) {
            text = reader.lines()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty() && !line.startsWith("#") && !line.equals("\u001a"))
                    .toList();
        }
        List<String> record = text.isEmpty() ? List.of() : List.of(text.get(0).split("\\s+", -1));
        if (record.size() < 2 || !record.get(1).matches("\\d{1,5}")) {
            throw new IOException("it is not a WFDB header: its first line must give a name and a number of signals");
        }
        if (record.get(0).contains("/")) {
            throw new IOException("multi-segment WFDB records are not read; name a segment's own header");
        }
        int signals = Integer.parseInt(record.get(1));
        if (signals == 0 || text.size() <= signals) {
            throw new IOException("the header announces " + signals + " signals and describes " + (text.size() - 1));
        }
        List<Line> lines = new ArrayList<>();
        for (String line : text.subList(1, signals + 1)) {
            lines.add(line(List.of(line.split("\\s+", 9))));
        }
        double rateHz =
                record.size() > 2 ? number(record.get(2).replaceFirst("/.*", ""), "sampling rate") : DEFAULT_RATE_HZ;
        long frames = record.size() > 3 ? (long) number(record.get(3), "length") : 0;
        return new WfdbHeader(
                rateHz,
                Math.max(0, frames),
                record.size() > 5 ? start(record.get(4), record.get(5)) : Optional.empty(),
                lines);
    }

    private static Line line(List<String> fields) throws IOException {
        Matcher format = FORMAT.matcher(fields.size() > 1 ? fields.get(1) : "");
        Matcher gain = GAIN.matcher(fields.size() > 2 ? fields.get(2) : "0");
        if (!format.matches() || !gain.matches()) {
            throw new IOException("the header's line for " + fields.get(0) + " has no readable format and gain");
        }
        double countsPerUnit = number(gain.group(1), "gain");
        if (countsPerUnit == 0) {
            countsPerUnit = DEFAULT_GAIN;
        }
        double baseline =
                number(gain.group(2) != null ? gain.group(2) : fields.size() > 4 ? fields.get(4) : "0", "baseline");
        return new Line(
                fields.get(0),
                Integer.parseInt(format.group(1)),
                (int) Math.max(1, optional(format.group(2))),
                (int) optional(format.group(3)),
                optional(format.group(4)),
                new Scaling(1 / countsPerUnit, -baseline * (1 / countsPerUnit)),
                gain.group(3) != null ? gain.group(3) : "mV",
                fields.size() > 8 ? fields.get(8) : "");
    }

    private static Optional<Instant> start(String time, String date) {
        try {
            return Optional.of(LocalDate.parse(date, DateTimeFormatter.ofPattern("d/M/uuuu"))
                    .atTime(LocalTime.parse(time, DateTimeFormatter.ofPattern("H:m:s[.SSSSSS][.SSS][.SS][.S]")))
                    .toInstant(ZoneOffset.UTC));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    private static long optional(@Nullable String digits) {
        return digits == null ? 0 : Long.parseLong(digits);
    }

    private static double number(String text, String what) throws IOException {
        try {
            return new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            throw new IOException("the header's " + what + ", '" + text + "', is not a number", e);
        }
    }
}
