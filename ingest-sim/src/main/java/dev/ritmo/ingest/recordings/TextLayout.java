package dev.ritmo.ingest.recordings;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Where the data of a text file are, as its first lines show.
 *
 * @param firstLine the number, from 1, of the first line of data
 * @param width how many cells a row has, not counting empty ones at its end
 * @param columns the columns that are signals
 */
record TextLayout(Dialect dialect, int firstLine, int width, List<Column> columns) {

    record Column(int index, String label, String unit) {}

    private static final Pattern LABEL_AND_UNIT = Pattern.compile("(.*?\\S)\\s*[(\\[（]([^()\\[\\]]{1,16})[)\\]）]");
    private static final Pattern UNIT =
            Pattern.compile("[(\\[]?(?:[mu\u00b5\u03bc]V|V|m?s|sec|seconds|mmHg|NU|%|bpm|hh:mm:ss\\S*|)[)\\]]?");
    private static final Pattern TIME = Pattern.compile(
            "(?i)t|(?:elapsed|date|unix)?[ _]?time(?:[ _]?stamp)?(?:[ _/]\\w+)?|sec(?:ond)?s?|ms|date|tiempo|zeit|temps|index|sample ?(?:#|no|number|index|interval)");

    private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(?:N/A|[A-Z/0]+[!?])");

    /** Too like a number to be a column's name, such as {@code 12a}, {@code (3.5)} or {@code #REF!}. */
    private static final Pattern SPOILT_NUMBER = Pattern.compile("\\P{L}*\\p{Nd}\\P{L}*\\p{L}?|" + SPREADSHEET_ERROR);

    /** A cell that is a number, whatever the dialect turns out to be. */
    private static final Pattern NUMBER_CELL =
            Pattern.compile("(?:^|[\\s,;|])[\"']?[-+\u2212]?[.,]?\\d[\\d.]*+(?:[eE][-+]?\\d+)?[\"']?(?:$|[\\s;|,])");

    static boolean isBlankOrComment(String line) {
        String text = line.strip();
        return text.isEmpty()
                || text.equals("\u001a")
                || (text.startsWith("#") && !SPREADSHEET_ERROR.matcher(text).lookingAt())
                || text.startsWith("//")
                || text.startsWith("%");
    }

    static TextLayout of(List<String> lines, Consumer<String> warnings) throws IOException {
        List<Integer> numeric = IntStream.range(0, lines.size())
                .filter(i -> !isBlankOrComment(lines.get(i))
                        && NUMBER_CELL.matcher(lines.get(i)).find())
                .boxed()
                .toList();
        if (numeric.isEmpty()) {
            throw new IOException("it holds no numbers");
        }
        // Titles may hold numbers too, so the later half of these lines speaks for the data.
        List<String> rows = numeric.subList(numeric.size() / 2, numeric.size()).stream()
                .map(lines::get)
                .toList();
        int top = numeric.stream()
                .filter(i -> !lines.get(i).matches(".*\\p{L}{3}.*"))
                .findFirst()
                .orElse(numeric.get(0));
        Dialect dialect =
                Dialect.of(rows, above(lines, top).stream().findFirst().orElse(""));

        List<List<String>> cells = new ArrayList<>();
        for (String row : rows) {
            cells.add(withoutEmptyEnd(dialect.split(row)));
        }
        int width = cells.stream().mapToInt(List::size).max().orElseThrow();
        Set<Integer> numbers = IntStream.range(0, width)
                .filter(column -> holdsNumbers(cells, column, dialect))
                .boxed()
                .collect(Collectors.toSet());
        int first = 0;
        while (first < lines.size() && !isData(lines.get(first), dialect, numbers)) {
            first++;
        }
        if (numbers.isEmpty() || first == lines.size()) {
            throw new IOException("it has no column of numbers");
        }
        return describe(dialect, first, above(lines, first), width, numbers, warnings);
    }

    private static TextLayout describe(
            Dialect dialect,
            int first,
            List<String> above,
            int dataWidth,
            Set<Integer> numbers,
            Consumer<String> warnings)
            throws IOException {
        List<String> names = above.isEmpty() ? List.of() : withoutEmptyEnd(dialect.split(above.get(0)));
        List<String> units = List.of();
        if (above.size() > 1
                && names.stream().allMatch(UNIT.asMatchPredicate())
                && dialect.split(above.get(1)).size() >= dataWidth) {
            units = names;
            names = withoutEmptyEnd(dialect.split(above.get(1)));
        }
        checkIsHeader(names, dialect, first, dataWidth);
        if (names.size() < dataWidth || (dialect.separator() == ' ' && names.size() > dataWidth)) {
            if (!above.isEmpty()) {
                warnings.accept("the line above the data does not name its " + dataWidth
                        + " columns, so it is taken as a title");
            }
            names = Collections.nCopies(dataWidth, "");
        }
        List<Column> columns = new ArrayList<>();
        for (int index = 0; index < names.size(); index++) {
            Column column = column(index, names.get(index), index < units.size() ? units.get(index) : "");
            if (isTimeOrIndex(column, names)) {
                warnings.accept("column " + (index + 1)
                        + " is a time or an index and is not read; rows are taken as evenly spaced");
            } else if (numbers.contains(index) || index >= dataWidth) {
                columns.add(column);
            } else {
                warnings.accept("column " + (index + 1) + " does not hold numbers and is not read");
            }
        }
        if (columns.isEmpty()) {
            throw new IOException("it has no column of samples");
        }
        return new TextLayout(dialect, first + 1, names.size(), columns);
    }

    private static Column column(int index, String name, String unitBelow) {
        Matcher both = LABEL_AND_UNIT.matcher(name);
        return both.matches()
                ? new Column(index, both.group(1), both.group(2))
                : new Column(index, name, unitBelow.replaceAll("[()\\[\\]]", ""));
    }

    /** Data frames write their row numbers first, under an empty name. */
    private static boolean isTimeOrIndex(Column column, List<String> names) {
        return TIME.matcher(column.label()).matches()
                || (column.index() == 0
                        && column.label().isEmpty()
                        && names.size() > 1
                        && !names.get(1).isEmpty());
    }

    /** A first row of data with a bad cell must not pass for a header, and be dropped. */
    private static void checkIsHeader(List<String> names, Dialect dialect, int line, int dataWidth) throws IOException {
        long numberLike =
                names.stream().filter(SPOILT_NUMBER.asMatchPredicate()).count();
        if (names.size() == dataWidth
                && 2 * numberLike >= dataWidth
                && !TIME.matcher(names.get(0)).matches()
                && (dialect.separator() != ' ' || 2 * numberLike > dataWidth)) {
            String bad = names.stream()
                    .filter(name -> Double.isNaN(dialect.number(name)))
                    .findFirst()
                    .orElse("");
            throw new IOException(
                    "line " + line + ": " + Dialect.quoted(bad) + " is not a number, yet the line is not a header");
        }
    }

    static List<String> withoutEmptyEnd(List<String> cells) {
        int size = cells.size();
        while (size > 0 && cells.get(size - 1).isEmpty()) {
            size--;
        }
        return cells.subList(0, size);
    }

    /** The lines with any text above an index, nearest first. A header may be commented out, as NumPy writes it. */
    private static List<String> above(List<String> lines, int index) {
        List<String> all = IntStream.range(0, index)
                .mapToObj(i -> lines.get(index - 1 - i))
                .filter(line -> !line.matches("[\\s,;|\"=#-]*"))
                .toList();
        List<String> plain = all.stream()
                .filter(line -> !isBlankOrComment(line) && !line.startsWith("sep="))
                .toList();
        return plain.isEmpty()
                ? all.stream()
                        .filter(TextLayout::isBlankOrComment)
                        .map(line -> line.replaceFirst("^\\s*[#%/]+", ""))
                        .toList()
                : plain;
    }

    /** True also for a column that is empty so far, unless it only indents the rest. */
    private static boolean holdsNumbers(List<List<String>> rows, int column, Dialect dialect) {
        List<String> cells = rows.stream()
                .filter(row -> column < row.size())
                .map(row -> row.get(column))
                .toList();
        if (column == 0 && cells.stream().allMatch(String::isEmpty)) {
            return false;
        }
        List<String> given =
                cells.stream().filter(cell -> !Dialect.isMissing(cell)).toList();
        return given.stream()
                                .filter(cell -> !Double.isNaN(dialect.number(cell)))
                                .count()
                        * 2
                >= given.size();
    }

    private static boolean isData(String line, Dialect dialect, Set<Integer> numbers) throws IOException {
        if (isBlankOrComment(line)) {
            return false;
        }
        List<String> cells = dialect.split(line);
        List<String> own = numbers.stream()
                .filter(column -> column < cells.size())
                .map(cells::get)
                .toList();
        return own.stream().anyMatch(cell -> !cell.isEmpty() && !cell.equals("-"))
                && own.stream().allMatch(cell -> Dialect.isMissing(cell) || !Double.isNaN(dialect.number(cell)));
    }
}
