package dev.ritmo.ingest.recordings;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * How a text file separates its cells and writes its numbers.
 *
 * @param separator a space stands for any run of white space, and {@link #NONE} for one cell a line
 */
record Dialect(char separator, boolean decimalComma) {

    static final char NONE = '\n';

    private static final int LONGEST_QUOTED = 24;
    private static final Set<String> MISSING =
            Set.of("", "nan", "na", "n/a", "#n/a", "null", "none", "-", "?", "inf", "-inf", "infinity", "-infinity");
    private static final Pattern PLAIN = Pattern.compile("[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?");
    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}(?:[,'\u2019 ]\\d{3}){1,6}(?:\\.\\d*)?");
    private static final Pattern WITH_COMMA = Pattern.compile("[-+\u2212]?[\\d. ]*,\\d+(?:[eE][-+]?\\d+)?");
    private static final Pattern COMMA_MAY_GROUP = Pattern.compile("[-+\u2212]?[1-9]\\d{0,2},\\d{3}");
    private static final Pattern SPACE = Pattern.compile("\\s+");

    /**
     * Guesses from rows that are sure to be data, earlier ones that may be, and a line that may be their header.
     * Refuses what is truly ambiguous.
     */
    static Dialect of(List<String> rows, List<String> earlier, String header) throws IOException {
        char separator = separatorOf(rows, header);
        List<String> cells = new ArrayList<>();
        for (String row : Stream.concat(earlier.stream(), rows.stream()).toList()) {
            cells.addAll(new Dialect(separator, false).split(row));
        }
        List<String> withComma =
                cells.stream().filter(WITH_COMMA.asMatchPredicate()).toList();
        if (withComma.stream().anyMatch(COMMA_MAY_GROUP.asMatchPredicate().negate())) {
            return new Dialect(separator, true);
        }
        if (!withComma.isEmpty() && cells.stream().noneMatch(cell -> cell.matches("[-+]?[\\d,]*\\.\\d+"))) {
            throw new IOException(quoted(withComma.get(0)) + " may have a decimal comma or a thousands separator;"
                    + " save the file with decimal points and no thousands separators");
        }
        return new Dialect(separator, false);
    }

    private static char separatorOf(List<String> rows, String header) throws IOException {
        for (char separator : new char[] {'\t', ';', '|'}) {
            if (rows.stream().filter(row -> row.indexOf(separator) >= 0).count() * 2 > rows.size()) {
                return separator;
            }
        }
        if (rows.stream().noneMatch(row -> row.contains(","))) {
            return rows.stream().anyMatch(row -> SPACE.matcher(row.strip()).find()) ? ' ' : NONE;
        }
        if (rows.stream().allMatch(row -> row.strip().matches("[-+]?\\d+(?:,\\d+)?(?: +[-+]?\\d+(?:,\\d+)?)++"))) {
            return ' ';
        }
        if (!rows.stream().allMatch(row -> row.strip().matches("[-+]?\\d+(?:,\\d+(?:[eE][-+]?\\d+)?)?|(?i:nan?)"))) {
            return ',';
        }
        // Every row is like "1,5": one number, or two.
        if (header.contains(",")) {
            return ',';
        }
        if (!header.isEmpty()
                || rows.stream().anyMatch(row -> !row.contains(",") || row.matches(".*,0\\d.*|\\s*-0,.*"))) {
            return NONE;
        }
        throw new IOException(quoted(rows.get(0).strip()) + " may be one number with a decimal comma, or two columns;"
                + " add a first line that names the columns");
    }

    /** The cells of a line, without quotes and surrounding space. */
    List<String> split(String line) throws IOException {
        String text = line.replace('\u00a0', ' ').replace('\u202f', ' ');
        if (separator == NONE) {
            return List.of(unquoted(text.strip()));
        }
        if (separator == ' ') {
            return SPACE.splitAsStream(text.strip()).map(Dialect::unquoted).toList();
        }
        List<String> cells = new ArrayList<>();
        if (text.indexOf('"') >= 0) {
            CSVFormat format = CSVFormat.DEFAULT
                    .builder()
                    .setDelimiter(separator)
                    .setIgnoreSurroundingSpaces(true)
                    .setTrailingData(true)
                    .setLenientEof(true)
                    .get();
            try (CSVParser parser = CSVParser.parse(text, format)) {
                for (CSVRecord record : parser) {
                    record.forEach(cell -> cells.add(unquoted(cell.strip())));
                }
            }
            return cells;
        }
        int from = 0;
        for (int to = text.indexOf(separator); to >= 0; to = text.indexOf(separator, from)) {
            cells.add(unquoted(text.substring(from, to).strip()));
            from = to + 1;
        }
        cells.add(unquoted(text.substring(from).strip()));
        return cells;
    }

    /** The start of a cell, for a message. */
    static String quoted(String cell) {
        return "'" + (cell.length() > LONGEST_QUOTED ? cell.substring(0, LONGEST_QUOTED) + "..." : cell) + "'";
    }

    static boolean isMissing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** The number in a cell, or NaN if it holds none. */
    double number(String cell) {
        String text = cell.replace('\u2212', '-');
        if (decimalComma) {
            // Swapping the marks leaves one grammar to check.
            text = text.replace('.', '\0').replace(',', '.').replace('\0', ',');
        }
        if (PLAIN.matcher(text).matches()) {
            return Double.parseDouble(text);
        }
        return GROUPED.matcher(text).matches() ? Double.parseDouble(text.replaceAll("[,'\u2019 ]", "")) : Double.NaN;
    }

    private static String unquoted(String cell) {
        boolean quoted = cell.length() >= 2
                && (cell.charAt(0) == '"' || cell.charAt(0) == '\'')
                && cell.charAt(cell.length() - 1) == cell.charAt(0);
        return quoted ? cell.substring(1, cell.length() - 1).strip() : cell;
    }
}
