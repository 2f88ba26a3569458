package dev.ritmo.ingest.recordings;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of data in a text file, as cells. If the file is one channel run on, each value is a row. */
final class TextRows implements Closeable {

    private static final int LONGEST_LINE = 1 << 20;

    private final Input input;
    private final TextLayout layout;
    private final Lines lines;
    private final Deque<List<String>> waiting = new ArrayDeque<>();

    /**
     * Rows of empty cells are invalid samples, unless the file ends with them. So they wait for the row that follows.
     */
    private long emptyRows;

    TextRows(Input input, TextLayout layout) throws IOException {
        this.input = input;
        this.layout = layout;
        this.lines = new Lines(Text.open(input), LONGEST_LINE);
        if (layout.runOn()) {
            lines.foldAt(layout.dialect().separator());
        }
    }

    @Nullable
    List<String> next() throws IOException {
        while (waiting.isEmpty()) {
            String line = lines.next();
            if (line == null) {
                return null;
            }
            if (lines.number() >= layout.firstLine() && !TextLayout.isBlankOrComment(line)) {
                List<String> cells = layout.dialect().split(line);
                if (layout.runOn()) {
                    TextLayout.withoutEmptyEnd(cells).forEach(cell -> waiting.add(List.of(cell)));
                } else {
                    take(cells);
                }
            }
        }
        if (emptyRows > 0) {
            emptyRows--;
            return List.of();
        }
        return waiting.remove();
    }

    /** The number in a column of the last row, or NaN if it is marked as missing. */
    double value(List<String> cells, int column) throws IOException {
        String cell = cell(cells, column);
        double value = layout.dialect().number(cell);
        if (Double.isNaN(value) && !Dialect.isMissing(cell)) {
            throw fault(column, Dialect.quoted(cell) + " is not a number");
        }
        return Double.isFinite(value) ? value : Double.NaN;
    }

    static String cell(List<String> cells, int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    /** Blames a cell of the last row. */
    IOException fault(int column, String cause) {
        return new IOException(
                "line " + lines.number() + (layout.runOn() ? "" : ", column " + (column + 1)) + ": " + cause);
    }

    /** Says whether the last row is the file's last line. */
    boolean isAtEnd() throws IOException {
        return !lines.hasNext();
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }

    private void take(List<String> cells) throws IOException {
        int filled = TextLayout.withoutEmptyEnd(cells).size();
        boolean isShort = cells.size() < layout.width();
        String line = "line " + lines.number();
        if (filled == 0) {
            emptyRows++;
        } else if (filled > layout.width()) {
            throw new IOException(
                    line + " has " + filled + " cells, but the rows before it have " + layout.width() + hint());
        } else if (isShort && layout.dialect().separator() == ' ' && !isAtEnd()) {
            throw new IOException(line + " has " + filled + " of " + layout.width()
                    + " cells, and spaces cannot show which are missing" + hint());
        } else if (isShort && cells.stream().noneMatch(cell -> cell.matches(".*\\d.*"))) {
            throw new IOException(line + " is not a row of " + layout.width() + " cells");
        } else {
            if (isShort && isAtEnd()) {
                input.warn("the last line is cut short, so its missing cells are invalid samples" + hint());
            }
            waiting.add(cells);
        }
    }

    private String hint() {
        return layout.isNamed() ? "" : "; if all the values are one channel, add --one-channel";
    }
}
