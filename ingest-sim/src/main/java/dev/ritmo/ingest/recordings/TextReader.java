package dev.ritmo.ingest.recordings;

import dev.ritmo.protocol.frames.Scaling;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the waveforms of text and CSV: a row for each instant, and a column for each channel. */
final class TextReader implements FormatReader.Continuous {

    private static final int BLOCK_SAMPLES = 16_384;

    private final List<TextLayout.Column> columns;
    private final @Nullable TextClock clock;
    private final List<Signal> signals;
    private final Gaps gaps;
    private final TextRows rows;

    /** A row that has been read, and waits for the gap before it. */
    private @Nullable List<String> waiting;

    private TextReader(Input input, TextLayout layout) throws IOException {
        columns = layout.columns();
        clock = layout.time() == null ? null : new TextClock(input, layout, layout.time());
        Double rateHz = clock == null ? input.options().rateHz() : Double.valueOf(clock.rateHz());
        if (rateHz == null) {
            throw new IOException(
                    "the file does not give its sampling rate; give it with --rate, or --kind rr for intervals between beats");
        }
        signals = columns.stream()
                .map(column -> new Signal(column.label(), column.unit(), rateHz, Scaling.NONE))
                .toList();
        gaps = new Gaps(signals);
        rows = new TextRows(input, layout);
    }

    /** Opens a text file of waveforms or of intervals. */
    static FormatReader open(Input input) throws IOException {
        TextLayout layout = TextSurvey.of(input);
        return IntervalReader.suits(input.options(), layout)
                ? new IntervalReader(input, layout)
                : new TextReader(input, layout);
    }

    @Override
    public List<Signal> signals() {
        return signals;
    }

    @Override
    public Optional<Instant> start() {
        return clock == null ? Optional.empty() : clock.start();
    }

    @Override
    public double @Nullable [][] read() throws IOException {
        double[][] block = new double[columns.size()][1 + BLOCK_SAMPLES / columns.size()];
        int count = 0;
        while (count < block[0].length) {
            List<String> cells = waiting == null ? nextRow() : waiting;
            waiting = gaps.isOpen() ? cells : null;
            if (cells == null || gaps.isOpen()) {
                break;
            }
            for (int i = 0; i < block.length; i++) {
                block[i][count] = rows.value(cells, columns.get(i).index());
            }
            count++;
        }
        int length = count;
        if (length > 0) {
            return Stream.of(block).map(column -> Arrays.copyOf(column, length)).toArray(double[][]::new);
        }
        return gaps.isOpen() ? gaps.fill() : null;
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }

    /** With a time column, the times and not the empty rows show what is missing. */
    private @Nullable List<String> nextRow() throws IOException {
        List<String> cells = rows.next();
        if (clock == null) {
            return cells;
        }
        while (cells != null && cells.isEmpty()) {
            cells = rows.next();
        }
        if (cells == null) {
            clock.report();
            return null;
        }
        long missing = clock.missingBefore(cells, rows);
        for (int i = 0; missing > 0 && i < columns.size(); i++) {
            gaps.open(i, missing);
        }
        return cells;
    }
}
