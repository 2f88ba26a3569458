package dev.ritmo.ingest.recordings;

import dev.ritmo.protocol.frames.Scaling;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads text and CSV: a row for each instant, and a column for each channel. */
final class TextReader implements FormatReader {

    private static final int SNIFFED_CHARS = 128 * 1024;
    private static final int SNIFFED_LINES = 1000;
    private static final int BLOCK_ROWS = 1024;

    private final TextLayout layout;
    private final BufferedReader lines;
    private final Consumer<String> warnings;
    private int lineNumber;

    /** Rows of empty cells are invalid samples, unless the file ends with them. So they wait for the row that follows. */
    private long emptyRows;

    private @Nullable List<String> waiting;

    TextReader(Path file, Consumer<String> warnings) throws IOException {
        this.layout = TextLayout.of(firstLines(file), warnings);
        this.lines = Text.open(file);
        this.warnings = warnings;
    }

    @Override
    public List<Signal> signals() {
        return layout.columns().stream()
                .map(column -> new Signal(column.label(), column.unit(), Double.NaN, Scaling.NONE))
                .toList();
    }

    @Override
    public Optional<Instant> start() {
        return Optional.empty();
    }

    @Override
    public double @Nullable [][] read() throws IOException {
        double[][] block = new double[layout.columns().size()][BLOCK_ROWS];
        int rows = 0;
        for (List<String> cells = nextRow(); cells != null; cells = rows < BLOCK_ROWS ? nextRow() : null) {
            for (int i = 0; i < block.length; i++) {
                block[i][rows] = value(cells, layout.columns().get(i).index());
            }
            rows++;
        }
        int length = rows;
        return rows == 0
                ? null
                : Stream.of(block).map(column -> Arrays.copyOf(column, length)).toArray(double[][]::new);
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }

    private static List<String> firstLines(Path file) throws IOException {
        CharBuffer head = CharBuffer.allocate(SNIFFED_CHARS);
        try (BufferedReader reader = Text.open(file)) {
            int read = 0;
            while (head.hasRemaining() && read >= 0) {
                read = reader.read(head);
            }
        }
        boolean whole = head.hasRemaining();
        String text = head.flip().toString();
        if (text.isBlank()) {
            throw new IOException("the file is empty");
        }
        if (text.chars().filter(c -> c < '\t' || c == '\ufffd').count() * 100 > text.length()) {
            throw new IOException("it is not text, nor named as EDF (.edf) or WFDB (with a .hea beside it)");
        }
        List<String> lines = text.lines().toList();
        if (!whole && lines.size() < 2) {
            throw new IOException(
                    "its first line is over " + SNIFFED_CHARS + " characters long; give each instant a line");
        }
        return lines.subList(0, Math.min(SNIFFED_LINES, whole ? lines.size() : lines.size() - 1));
    }

    private @Nullable List<String> nextRow() throws IOException {
        while (waiting == null) {
            String line = lines.readLine();
            if (line == null) {
                return null;
            }
            if (++lineNumber >= layout.firstLine() && !TextLayout.isBlankOrComment(line)) {
                take(layout.dialect().split(line));
            }
        }
        if (emptyRows > 0) {
            emptyRows--;
            return List.of();
        }
        List<String> row = waiting;
        waiting = null;
        return row;
    }

    private void take(List<String> cells) throws IOException {
        int filled = TextLayout.withoutEmptyEnd(cells).size();
        if (filled == 0) {
            emptyRows++;
        } else if (filled > layout.width()) {
            throw new IOException(
                    "line " + lineNumber + " has " + filled + " cells, but the rows before it have " + layout.width());
        } else if (cells.size() < layout.width() && layout.dialect().separator() == ' ' && !isLastLine()) {
            throw new IOException("line " + lineNumber + " has " + filled + " of " + layout.width()
                    + " cells, and spaces cannot show which are missing");
        } else if (cells.size() < layout.width() && cells.stream().noneMatch(cell -> cell.matches(".*\\d.*"))) {
            throw new IOException("line " + lineNumber + " is not a row of " + layout.width() + " cells");
        } else {
            if (cells.size() < layout.width() && isLastLine()) {
                warnings.accept("the last line is cut short, so its missing cells are invalid samples");
            }
            waiting = cells;
        }
    }

    private boolean isLastLine() throws IOException {
        lines.mark(1);
        boolean last = lines.read() < 0;
        lines.reset();
        return last;
    }

    private double value(List<String> cells, int column) throws IOException {
        String cell = column < cells.size() ? cells.get(column) : "";
        double value = layout.dialect().number(cell);
        if (Double.isNaN(value) && !Dialect.isMissing(cell)) {
            throw new IOException("line " + lineNumber + ", column " + (column + 1) + ": " + Dialect.quoted(cell)
                    + " is not a number");
        }
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
