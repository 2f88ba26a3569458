package dev.ritmo.ingest.recordings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.ritmo.protocol.frames.Micros;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the signals of an EDF or a continuous EDF+ file. */
final class EdfReader implements FormatReader {

    /** How every data record of an EDF+ file must begin its annotations: with its own onset, in seconds. */
    private static final Pattern TIME_STAMP = Pattern.compile("([-+]\\d{1,9}(?:\\.\\d+)?)\\x14");

    private static final int LONGEST_TIME_STAMP = 32;

    private final InputStream in;
    private final EdfHeader header;
    private final Consumer<String> warnings;
    private final Optional<Instant> start;
    private byte[] next;
    private long recordsRead;
    private boolean damaged;

    EdfReader(Path file, Consumer<String> warnings) throws IOException {
        this.in = new BufferedInputStream(Files.newInputStream(file));
        this.warnings = warnings;
        try {
            header = EdfHeader.read(in);
            next = in.readNBytes(header.recordBytes());
        } catch (IOException e) {
            in.close();
            throw e;
        }
        long onsetMicros = Math.round(onsetSeconds(next).orElse(0) * Micros.SECOND);
        start = header.start().map(second -> second.plus(onsetMicros, ChronoUnit.MICROS));
    }

    @Override
    public List<Signal> signals() {
        return header.columns().stream().map(EdfHeader.Column::signal).toList();
    }

    @Override
    public Optional<Instant> start() {
        return start;
    }

    @Override
    public double @Nullable [][] read() throws IOException {
        if (next.length < header.recordBytes() || (header.records() > 0 && recordsRead == header.records())) {
            warnOfEnd();
            return null;
        }
        recordsRead++;
        if (header.timeStampOffset() >= 0 && !damaged && onsetSeconds(next).isEmpty()) {
            damaged = true;
            warnings.accept(
                    "data record " + recordsRead + " lacks its time stamp, so the file is damaged and its samples"
                            + " may be meaningless (was it copied as text?)");
        }
        ByteBuffer record = ByteBuffer.wrap(next).order(ByteOrder.LITTLE_ENDIAN);
        next = in.readNBytes(header.recordBytes());
        return header.columns().stream()
                .map(column -> IntStream.range(0, column.samples())
                        .mapToDouble(
                                i -> column.signal().scaling().physical(record.getShort(column.byteOffset() + 2 * i)))
                        .toArray())
                .toArray(double[][]::new);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private void warnOfEnd() {
        if (recordsRead < header.records()) {
            warnings.accept("the data end after " + recordsRead + " of the " + header.records()
                    + " records that the header announces");
        } else if (next.length > 0) {
            warnings.accept("the bytes after data record " + recordsRead + " are not read");
        }
    }

    private OptionalDouble onsetSeconds(byte[] record) {
        int from = header.timeStampOffset();
        if (from < 0 || from >= record.length) {
            return OptionalDouble.empty();
        }
        Matcher stamp = TIME_STAMP.matcher(
                new String(record, from, Math.min(LONGEST_TIME_STAMP, record.length - from), ISO_8859_1));
        return stamp.lookingAt() ? OptionalDouble.of(Double.parseDouble(stamp.group(1))) : OptionalDouble.empty();
    }
}
