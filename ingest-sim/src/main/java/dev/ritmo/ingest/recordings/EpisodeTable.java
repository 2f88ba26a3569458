package dev.ritmo.ingest.recordings;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * Reads a CSV of episodes. Its header names the columns {@code record}, {@code start}, {@code end} and {@code label},
 * in any order. Times are seconds from the recording's start, or {@code h:mm:ss}.
 */
@API(status = API.Status.INTERNAL)
public final class EpisodeTable {
    private static final List<String> COLUMNS = List.of("record", "start", "end", "label");

    private EpisodeTable() {}

    /**
     * Returns each record's episodes. A row with only a record says that it has none.
     *
     * @throws RecordingException if the file cannot be read
     */
    public static Map<String, List<Annotation>> read(Path file) {
        Map<String, List<Annotation>> byRecord = new TreeMap<>();
        try {
            for (TextTable.Row row : TextTable.read(
                            file, names -> names.containsAll(COLUMNS), "the columns " + String.join(", ", COLUMNS))
                    .rows()) {
                if (!COLUMNS.stream().map(row::cell).allMatch(String::isEmpty)) {
                    episode(row, "label")
                            .ifPresent(byRecord.computeIfAbsent(row.cell("record"), unused -> new ArrayList<>())::add);
                }
            }
        } catch (IOException e) {
            throw RecordingException.of(file, e);
        }
        return byRecord;
    }

    static Optional<Annotation> episode(TextTable.Row row, String labelColumn) throws IOException {
        if (Stream.of("start", "end", labelColumn).map(row::cell).allMatch(String::isEmpty)) {
            return Optional.empty();
        }
        double start = row.seconds("start");
        double end = row.seconds("end");
        if (end <= start
                || row.cell("record").isEmpty()
                || row.cell(labelColumn).isEmpty()) {
            throw new IOException(
                    "line " + row.line() + ": an episode needs a record, a label, and an end after its start");
        }
        return Optional.of(new Annotation(start, end - start, row.cell(labelColumn), "", false));
    }
}
