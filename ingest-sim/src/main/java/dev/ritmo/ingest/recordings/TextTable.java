package dev.ritmo.ingest.recordings;

import dev.ritmo.protocol.frames.Labels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A small table of words and times, under a header that may come after a title. Its names are in lower case. */
record TextTable(List<String> names, List<Row> rows) {
    private static final int LARGEST_BYTES = 64 << 20;
    private static final Map<String, String> SYNONYMS = Map.of(
            "file",
            "record",
            "onset",
            "start",
            "stop",
            "end",
            "rule",
            "label",
            "subject",
            "patient",
            "patient id",
            "patient",
            "patient_id",
            "patient");
    private static final Pattern CLOCK = Pattern.compile("(\\d{1,4}):([0-5]\\d):([0-5]\\d(?:[.,]\\d{1,9})?)");

    /** The cells of a line, by their columns' names. */
    record Row(int line, Map<String, String> cells) {
        String cell(String name) {
            return cells.getOrDefault(name, "");
        }

        double seconds(String name) throws IOException {
            return TextTable.seconds(cell(name), line);
        }
    }

    /**
     * The header is the first line whose names pass the test. If none does, the error says that no line names what is
     * {@code wanted}.
     */
    static TextTable read(Path file, Predicate<List<String>> isHeader, String wanted) throws IOException {
        List<String> lines = lines(file);
        for (int at = 0; at < lines.size(); at++) {
            for (char separator : ",;\t|".toCharArray()) {
                Dialect dialect = new Dialect(separator, false);
                List<String> names = dialect.split(lines.get(at)).stream()
                        .map(TextTable::nameOf)
                        .toList();
                if (isHeader.test(names)) {
                    if (Stream.of("record", "patient", "start", "end", "label")
                            .anyMatch(name -> Collections.frequency(names, name) > 1)) {
                        throw new IOException("line " + (at + 1) + " names a column twice");
                    }
                    return new TextTable(names, rows(lines, at + 1, dialect, names));
                }
            }
        }
        throw new IOException("no line names " + wanted);
    }

    static String nameOf(String heading) {
        String name = Labels.clean(heading).toLowerCase(Locale.ROOT).replaceFirst(" ?[(\\[]s[)\\]]$", "");
        return SYNONYMS.getOrDefault(name, name);
    }

    static List<String> lines(Path file) throws IOException {
        if (Files.size(file) > LARGEST_BYTES) {
            throw new IOException("a table may have " + LARGEST_BYTES + " bytes");
        }
        return Text.head(new Input(file, Recording.Options.NONE, warning -> {}, fraction -> {}), LARGEST_BYTES)
                .lines()
                .toList();
    }

    static double seconds(String cell, int line) throws IOException {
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

    private static List<Row> rows(List<String> lines, int first, Dialect dialect, List<String> names)
            throws IOException {
        List<Row> rows = new ArrayList<>();
        for (int at = first; at < lines.size(); at++) {
            List<String> all = TextLayout.isBlankOrComment(lines.get(at)) ? List.of() : dialect.split(lines.get(at));
            Map<String, String> cells = new HashMap<>();
            for (int column = 0; column < Math.min(names.size(), all.size()); column++) {
                cells.putIfAbsent(names.get(column), Labels.clean(all.get(column)));
            }
            if (!cells.values().stream().allMatch(String::isEmpty)) {
                rows.add(new Row(at + 1, cells));
            }
        }
        return rows;
    }
}
