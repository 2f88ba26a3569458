package dev.ritmo.ingest.recordings;

import dev.ritmo.protocol.frames.Micros;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the signals of an EDF, EDF+ or BDF file. */
final class EdfReader implements FormatReader.Continuous {

    private final EdfRecords records;
    private final EdfHeader header;
    private final Optional<Instant> start;
    private final Gaps gaps;
    private final long[] heads;
    private byte @Nullable [] waiting;

    EdfReader(Input input) throws IOException {
        records = new EdfRecords(input);
        header = records.header();
        if (header.columns().isEmpty()) {
            records.close();
            throw new NoSignalsException("it holds only annotations; ritmo info --annotations lists them");
        }
        long onsetMicros = Math.round(records.firstOnsetSeconds() * Micros.SECOND);
        start = header.start().map(second -> input.instantOf(second).plus(onsetMicros, ChronoUnit.MICROS));
        gaps = new Gaps(signals());
        heads = new long[header.columns().size()];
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
        if (waiting == null) {
            waiting = records.next();
            if (waiting != null && header.discontinuous()) {
                place(waiting);
            }
        }
        if (gaps.isOpen()) {
            return gaps.fill();
        }
        byte[] record = waiting;
        waiting = null;
        return record == null
                ? null
                : header.columns().stream()
                        .map(column -> samples(record, column))
                        .toArray(double[][]::new);
    }

    @Override
    public void close() throws IOException {
        records.close();
    }

    /** Onsets are often rounded to the millisecond, so less than that is no gap. */
    private void place(byte[] record) throws IOException {
        double seconds = EdfAnnotations.onsetSeconds(header, record)
                        .orElseThrow(() -> new IOException(
                                "data record " + records.count() + " of this discontinuous file has no time stamp"))
                - records.firstOnsetSeconds();
        for (int i = 0; i < heads.length; i++) {
            EdfHeader.Column column = header.columns().get(i);
            double rateHz = column.signal().rateHz();
            long missing = Math.round(seconds * rateHz) - heads[i];
            if (missing < -Math.max(1, rateHz / 1000)) {
                throw new IOException("data record " + records.count() + " begins before the one before it ends");
            }
            missing = missing < rateHz / 1000 ? 0 : missing;
            gaps.open(i, missing);
            heads[i] += missing + column.samples();
        }
    }

    private double[] samples(byte[] record, EdfHeader.Column column) {
        double[] samples = new double[column.samples()];
        int width = header.sampleBytes();
        for (int i = 0; i < samples.length; i++) {
            samples[i] = column.signal()
                    .scaling()
                    .physical(LittleEndian.signed(record, column.byteOffset() + width * i, width));
        }
        return samples;
    }
}
