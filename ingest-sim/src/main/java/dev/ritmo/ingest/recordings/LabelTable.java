package dev.ritmo.ingest.recordings;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A CSV that says whose each record is, or what it shows, or both. It has a column {@code record} or {@code patient}.
 * With {@code start} and {@code end}, its labels are of episodes.
 *
 * @param hasLabels false if it only gives patients
 */
@API(status = API.Status.INTERNAL)
public record LabelTable(List<Row> rows, boolean hasLabels, boolean hasEpisodes) {
    private static final Set<String> KEYS = Set.of("record", "patient", "start", "end", "");

    /**
     * One line. The record or the patient may be empty.
     *
     * @param label with no duration if it is of the whole record
     */
    public record Row(
            int line,
            String record,
            String patient,
            @Nullable Annotation label) {}

    /**
     * Reads a table.
     *
     * @param column the column of labels, or null for {@code label}, or else for the one that holds a {@code wanted}
     *     label
     * @throws RecordingException if the file cannot be read, or it is not clear which column is meant
     */
    public static LabelTable read(Path file, @Nullable String column, Predicate<String> wanted) {
        try {
            TextTable table = TextTable.read(
                    file,
                    names -> names.stream().filter(name -> !name.isEmpty()).count() > 1
                            && (names.contains("record") || names.contains("patient")),
                    "a column record or patient, and another");
            Optional<String> labels = labelColumn(table, column, wanted);
            boolean episodes = labels.isPresent() && table.names().containsAll(List.of("record", "start", "end"));
            List<Row> rows = new ArrayList<>();
            for (TextTable.Row row : table.rows()) {
                if (row.cell("record").isEmpty() && row.cell("patient").isEmpty()) {
                    throw new IOException("line " + row.line() + " names no record or patient");
                }
                Optional<Annotation> label = episodes
                        ? EpisodeTable.episode(row, labels.get())
                        : labels.map(row::cell)
                                .filter(text -> !text.isEmpty())
                                .map(text -> new Annotation(0, null, text, "", false));
                rows.add(new Row(row.line(), row.cell("record"), row.cell("patient"), label.orElse(null)));
            }
            return new LabelTable(rows, labels.isPresent(), episodes);
        } catch (IOException e) {
            throw RecordingException.of(file, e);
        }
    }

    private static Optional<String> labelColumn(TextTable table, @Nullable String given, Predicate<String> wanted)
            throws IOException {
        if (given != null && !table.names().contains(TextTable.nameOf(given))) {
            throw new IOException("it has no column '" + given + "', only " + String.join(", ", table.names()));
        }
        if (given != null || table.names().contains("label")) {
            return Optional.of(given == null ? "label" : TextTable.nameOf(given));
        }
        List<String> holding = table.names().stream()
                .filter(name -> !KEYS.contains(name)
                        && table.rows().stream().map(row -> row.cell(name)).anyMatch(wanted))
                .toList();
        if (holding.size() > 1) {
            throw new IOException(
                    "the labels may be in " + String.join(" or ", holding) + "; choose with --label-column");
        }
        return holding.stream().findFirst();
    }
}
