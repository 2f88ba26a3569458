package dev.ritmo.ingest.recordings;

import dev.ritmo.protocol.frames.Labels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a CSV of episodes. Its header names the columns {@code record}, {@code start}, {@code end} and {@code label}, in
 * any order. Times are seconds from the recording's start, or {@code h:mm:ss}.
 */
public final class EpisodeTable {

    private static final int LARGEST_BYTES = 64 << 20;
    private static final List<String> COLUMNS = List.of("record", "start", "end", "label");
    private static final Map<String, String> SYNONYMS =
            Map.of("file", "record", "onset", "start", "stop", "end", "rule", "label");
    private static final Pattern CLOCK = Pattern.compile("(\\d{1,4}):([0-5]\\d):([0-5]\\d(?:[.,]\\d{1,9})?)");

    private EpisodeTable() {}

    /**
     * Returns each record's episodes. A row with only a record says that it has none.
     *
     * @throws RecordingException if the file cannot be read
     */
    public static Map<String, List<Annotation>> read(Path file) {
        try {
            if (Files.size(file) > LARGEST_BYTES) {
                throw new IOException("a table of episodes may have " + LARGEST_BYTES + " bytes");
            }
            return parse(
                    Text.head(new Input(file, Recording.Options.NONE, warning -> {}, fraction -> {}), LARGEST_BYTES)
                            .lines()
                            .toList());
        } catch (IOException e) {
            throw RecordingException.of(file, e);
        }
    }

    private static Map<String, List<Annotation>> parse(List<String> lines) throws IOException {
        for (int at = 0; at < lines.size(); at++) {
            for (char separator : ",;\t|".toCharArray()) {
                List<String> names = new Dialect(separator, false)
                        .split(lines.get(at)).stream()
                                .map(name -> name.toLowerCase(Locale.ROOT).replaceFirst(" ?[(\\[]s[)\\]]$", ""))
                                .map(name -> SYNONYMS.getOrDefault(name, name))
                                .toList();
                if (names.containsAll(COLUMNS)) {
                    if (COLUMNS.stream().anyMatch(name -> Collections.frequency(names, name) > 1)) {
                        throw new IOException("line " + (at + 1) + " names a column twice");
                    }
                    return rows(
                            lines,
                            at + 1,
                            separator,
                            COLUMNS.stream().map(names::indexOf).toList());
                }
            }
        }
        throw new IOException("no line names the columns " + String.join(", ", COLUMNS));
    }

    private static Map<String, List<Annotation>> rows(
            List<String> lines, int first, char separator, List<Integer> columns) throws IOException {
        Map<String, List<Annotation>> byRecord = new TreeMap<>();
        for (int at = first; at < lines.size(); at++) {
            List<String> all = TextLayout.isBlankOrComment(lines.get(at))
                    ? List.of()
                    : new Dialect(separator, false).split(lines.get(at));
            List<String> cells = columns.stream()
                    .map(column -> Labels.clean(TextRows.cell(all, column)))
                    .toList();
            if (String.join("", cells).isEmpty()) {
                continue;
            }
            List<Annotation> episodes = byRecord.computeIfAbsent(cells.get(0), unused -> new ArrayList<>());
            if (!String.join("", cells.subList(1, cells.size())).isEmpty()) {
                double start = seconds(cells.get(1), at + 1);
                double end = seconds(cells.get(2), at + 1);
                if (end <= start || cells.get(0).isEmpty() || cells.get(3).isEmpty()) {
                    throw new IOException(
                            "line " + (at + 1) + ": an episode needs a record, a label, and an end after its start");
                }
                episodes.add(new Annotation(start, end - start, cells.get(3), "", false));
            }
        }
        return byRecord;
    }

    private static double seconds(String cell, int line) throws IOException {
        Matcher clock = CLOCK.matcher(cell);
        if (clock.matches()) {
            return 3600.0 * Integer.parseInt(clock.group(1))
                    + 60.0 * Integer.parseInt(clock.group(2))
                    + Double.parseDouble(clock.group(3).replace(',', '.'));
        }
        if (cell.matches("[1-9]\\d{0,2},\\d{3}")) {
            throw new IOException("line " + line + ": " + Dialect.quoted(cell)
                    + " may have a decimal comma or a thousands separator");
        }
        double seconds = new Dialect(Dialect.NONE, cell.lastIndexOf(',') > cell.lastIndexOf('.')).number(cell);
        if (!(seconds >= 0 && seconds < 1e9)) {
            throw new IOException("line " + line + ": " + Dialect.quoted(cell)
                    + " is not seconds from the recording's start, or h:mm:ss");
        }
        return seconds;
    }
}
