package dev.ritmo.ingest.recordings;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * Reads the parts of heart sounds as the CirCor database labels them: a start, an end and a state on each line. The
 * states are 1 for S1, 2 for systole, 3 for S2, 4 for diastole and 0 for what is not labelled.
 */
@API(status = API.Status.INTERNAL)
public final class StateTable {
    /** A stretch in one state, in seconds from the recording's start. */
    public record Stretch(double start, double end, int state) {}

    private StateTable() {}

    /**
     * Returns the labelled stretches, in order of time.
     *
     * @throws RecordingException if the file cannot be read
     */
    public static List<Stretch> read(Path file) {
        try {
            List<String> lines = TextTable.lines(file);
            List<String> rows = lines.stream().filter(StateTable::isRow).toList();

            if (rows.isEmpty()) {
                throw new IOException("it has no line with a start, an end and a state");
            }
            Dialect dialect = Dialect.of(rows, List.of(), "");
            List<Stretch> stretches = new ArrayList<>();
            for (int at = lines.indexOf(rows.get(0)); at < lines.size(); at++) {
                List<String> cells = dialect.split(lines.get(at)).stream()
                        .filter(cell -> !cell.isEmpty())
                        .toList();
                if (!cells.isEmpty() && !TextLayout.isBlankOrComment(lines.get(at))) {
                    stretches.add(
                            stretch(cells.stream().mapToDouble(dialect::number).toArray(), at + 1));
                }
            }
            return stretches.stream()
                    .filter(stretch -> stretch.state() > 0)
                    .sorted(Comparator.comparingDouble(Stretch::start))
                    .toList();
        } catch (IOException e) {
            throw RecordingException.of(file, e);
        }
    }

    private static boolean isRow(String line) {
        return line.matches("[\\s\"]*\\d.*");
    }

    private static Stretch stretch(double[] numbers, int line) throws IOException {
        if (numbers.length != 3
                || !(numbers[0] >= 0 && numbers[1] >= numbers[0] && numbers[1] < 1e9)
                || IntStream.rangeClosed(0, 4).noneMatch(state -> state == numbers[2])) {
            throw new IOException("line " + line + " must be a start and an end in seconds, and a state from 0 to 4");
        }
        return new Stretch(numbers[0], numbers[1], (int) numbers[2]);
    }
}
