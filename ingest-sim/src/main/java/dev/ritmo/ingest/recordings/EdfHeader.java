package dev.ritmo.ingest.recordings;

import dev.ritmo.protocol.frames.Scaling;
import java.io.IOException;
import java.io.InputStream;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The header of an EDF or EDF+ file (Kemp et al., 1992; Kemp and Olivan, 2003), or of BioSemi's 24-bit BDF. The
 * patient's fields are not read.
 *
 * @param records the number of data records, or -1 if the writer did not say
 * @param discontinuous whether there may be gaps between the records
 */
record EdfHeader(
        Optional<LocalDateTime> start,
        long records,
        int recordBytes,
        int sampleBytes,
        boolean discontinuous,
        List<Span> annotations,
        List<Column> columns) {

    /** Where in each data record an annotation signal is. */
    record Span(int offset, int bytes) {}

    /** A signal, and where in each data record its samples are. */
    record Column(FormatReader.Signal signal, int byteOffset, int samples) {}

    private static final int BLOCK = 256;
    private static final int LARGEST_RECORD_BYTES = 64 << 20;

    /** The fields of the signals, in the order stored. Each holds a value for every signal. */
    private enum Field {
        LABEL(0, 16),
        UNIT(96, 8),
        PHYSICAL_MINIMUM(104, 8),
        PHYSICAL_MAXIMUM(112, 8),
        DIGITAL_MINIMUM(120, 8),
        DIGITAL_MAXIMUM(128, 8),
        SAMPLES_IN_A_RECORD(216, 8);

        private final int offset;
        private final int width;

        Field(int offset, int width) {
            this.offset = offset;
            this.width = width;
        }

        String text(byte[] fields, int signal) {
            return EdfHeader.text(fields, offset * (fields.length / BLOCK) + signal * width, width);
        }

        double number(byte[] fields, int signal) throws IOException {
            return Text.number(
                    text(fields, signal),
                    name().toLowerCase(Locale.ROOT).replace('_', ' ') + " of signal " + (signal + 1));
        }
    }

    static EdfHeader read(InputStream in) throws IOException {
        byte[] fixed = in.readNBytes(BLOCK);
        boolean bdf = fixed.length == BLOCK && text(fixed, 1, 7).equals("BIOSEMI");
        if (!bdf && (fixed.length < BLOCK || !text(fixed, 0, 8).equals("0"))) {
            throw new IOException("it does not begin with an EDF header");
        }
        int width = bdf ? 3 : 2;
        int signals = (int) Text.number(text(fixed, 252, 4), "number of signals");
        byte[] fields = in.readNBytes(Math.max(0, Math.min(9999, signals)) * BLOCK);
        if (signals < 1 || fields.length < (long) signals * BLOCK) {
            throw new IOException("the file ends inside its header, which announces " + signals + " signals");
        }
        double seconds = Text.number(text(fixed, 244, 8), "duration of a record");
        List<Column> columns = new ArrayList<>();
        List<Span> annotations = new ArrayList<>();
        int offset = 0;
        for (int signal = 0; signal < signals; signal++) {
            int samples = (int) Field.SAMPLES_IN_A_RECORD.number(fields, signal);
            if (samples < 0 || offset + (long) width * samples > LARGEST_RECORD_BYTES) {
                throw new IOException("a data record must have from 0 to " + LARGEST_RECORD_BYTES + " bytes");
            }
            if (samples > 0 && Field.LABEL.text(fields, signal).matches("[EB]DF Annotations")) {
                annotations.add(new Span(offset, width * samples));
            } else if (samples > 0) {
                columns.add(new Column(signal(fields, signal, samples / seconds), offset, samples));
            }
            offset += width * samples;
        }
        if (offset == 0) {
            throw new IOException("its data records are empty");
        }
        return new EdfHeader(
                start(fixed),
                (long) Text.number(text(fixed, 236, 8), "number of records"),
                offset,
                width,
                text(fixed, 192, 44).matches("(?s)[EB]DF\\+D.*"),
                annotations,
                columns);
    }

    private static FormatReader.Signal signal(byte[] fields, int signal, double rateHz) throws IOException {
        double physicalMinimum = Field.PHYSICAL_MINIMUM.number(fields, signal);
        double digitalMinimum = Field.DIGITAL_MINIMUM.number(fields, signal);
        double scale = (Field.PHYSICAL_MAXIMUM.number(fields, signal) - physicalMinimum)
                / (Field.DIGITAL_MAXIMUM.number(fields, signal) - digitalMinimum);
        String label = Field.LABEL.text(fields, signal);
        // With an empty range the counts have no physical meaning, but their regularity can still be measured.
        return scale == 0 || !Double.isFinite(scale)
                ? new FormatReader.Signal(label, "", rateHz, Scaling.NONE)
                : new FormatReader.Signal(
                        label,
                        Field.UNIT.text(fields, signal),
                        rateHz,
                        new Scaling(scale, physicalMinimum - digitalMinimum * scale));
    }

    /** Two-digit years run from 1985 to 2084. */
    private static Optional<LocalDateTime> start(byte[] fixed) {
        Matcher fields =
                Pattern.compile("(\\d\\d)\\D(\\d\\d)\\D(\\d\\d)".repeat(2)).matcher(text(fixed, 168, 16));
        if (!fields.matches()) {
            return Optional.empty();
        }
        int[] at = IntStream.rangeClosed(1, 6)
                .map(group -> Integer.parseInt(fields.group(group)))
                .toArray();
        try {
            return Optional.of(
                    LocalDateTime.of(at[2] + (at[2] >= 85 ? 1900 : 2000), at[1], at[0], at[3], at[4], at[5]));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static String text(byte[] bytes, int from, int length) {
        return Text.decode(Arrays.copyOfRange(bytes, from, from + length))
                .replace('\0', ' ')
                .strip();
    }
}
