package dev.ritmo.ingest.recordings;

import static dev.ritmo.ingest.recordings.TextLayout.isBlankOrComment;
import static dev.ritmo.ingest.recordings.TextLayout.withoutEmptyEnd;

import dev.ritmo.ingest.recordings.TextLayout.Column;
import dev.ritmo.protocol.frames.Kind;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the layout of a text file from its first lines. */
final class TextSurvey {

    private static final int SNIFFED_CHARS = 128 * 1024;
    private static final int SNIFFED_LINES = 1000;
    private static final int PIECE_CHARS = 2048;
    private static final Pattern UNIT = Pattern.compile(
            "[(\\[]?(?:[mu\u00b5\u03bc]V|V|m?s|sec|seconds|mmHg|NU|%|bpm|-|a\\.?u\\.?|hh:mm:ss\\S*(?: dd/mm/yyyy)?|)[)\\]]?");

    /** Too like a number to be a column's name, such as {@code 12a}, {@code (3.5)} or {@code #REF!}. */
    private static final Pattern SPOILT_NUMBER =
            Pattern.compile("[^\\p{L}\\p{Nd}]*+\\p{Nd}\\P{L}*+\\p{L}?|" + TextLayout.SPREADSHEET_ERROR);

    /** A cell that is a number, whatever the dialect turns out to be. */
    private static final Pattern NUMBER_CELL =
            Pattern.compile("(?:^|[\\s,;|])[\"']?[-+\u2212]?[.,]?\\d[\\d.]*+(?:[eE][-+]?\\d+)?[\"']?(?:$|[\\s;|,])");

    private static final Pattern WORD = Pattern.compile("\\p{L}{3}");

    private final Input input;
    private final List<String> lines;
    private final Dialect dialect;

    /** The cells of lines that are sure to be data. */
    private final List<List<String>> rows = new ArrayList<>();

    private final int width;
    private final Set<Integer> numbers;

    private TextSurvey(Input input, List<String> lines) throws IOException {
        this.input = input;
        this.lines = lines;
        List<Integer> numeric = IntStream.range(0, lines.size())
                .filter(i -> !isBlankOrComment(lines.get(i))
                        && NUMBER_CELL.matcher(lines.get(i)).find())
                .boxed()
                .toList();
        if (numeric.isEmpty()) {
            throw new IOException("it holds no numbers");
        }
        // Titles may hold numbers too, so the later half of these lines speaks for the data.
        List<String> later = numeric.subList(numeric.size() / 2, numeric.size()).stream()
                .map(lines::get)
                .toList();
        int top = numeric.stream()
                .filter(i -> !WORD.matcher(lines.get(i)).find())
                .findFirst()
                .orElse(numeric.get(0));
        List<String> earlier = numeric.subList(0, numeric.size() / 2).stream()
                .filter(i -> i >= top)
                .map(lines::get)
                .toList();
        dialect = Dialect.of(
                later,
                earlier,
                above(top).stream().findFirst().orElse(input.options().kind() == Kind.RR ? "RR" : ""));
        for (String row : later) {
            rows.add(withoutEmptyEnd(dialect.split(row)));
        }
        width = rows.stream().mapToInt(List::size).max().orElseThrow();
        numbers = IntStream.range(0, width).filter(this::holdsNumbers).boxed().collect(Collectors.toSet());
    }

    /** A line too long to be a row is a channel, and its start will do to show the dialect. */
    static TextLayout of(Input input) throws IOException {
        String text = Text.head(input, SNIFFED_CHARS);
        if (text.isBlank()) {
            throw new IOException("the file is empty");
        }
        List<String> lines = new ArrayList<>(text.lines().limit(SNIFFED_LINES).toList());
        boolean endless = false;
        if (text.length() == SNIFFED_CHARS && lines.size() < SNIFFED_LINES) {
            String cut = lines.remove(lines.size() - 1);
            endless = cut.length() > SNIFFED_CHARS / 2;
            if (endless) {
                lines.add(cut.substring(0, PIECE_CHARS).replaceFirst("[\\s,;|][^\\s,;|]*+$", ""));
            }
        }
        if (endless && !input.options().oneChannel() && hasLineAfter(input, lines.size())) {
            throw new IOException(
                    "its lines are too long to be rows; give each instant a line, or add --one-channel if all the values are one");
        }
        return new TextSurvey(input, lines).layout(endless);
    }

    private static boolean hasLineAfter(Input input, int count) throws IOException {
        try (BufferedReader reader = Text.open(input.quiet())) {
            int ends = 0;
            for (int before = 0, c = reader.read(); c >= 0; before = c, c = reader.read()) {
                ends += c == '\r' || (c == '\n' && before != '\r') ? 1 : 0;
                if (ends >= count && Character.isDigit(c)) {
                    return true;
                }
            }
            return false;
        }
    }

    private TextLayout layout(boolean endless) throws IOException {
        int first = 0;
        while (first < lines.size() && !isData(lines.get(first))) {
            first++;
        }
        if (numbers.isEmpty() || first == lines.size()) {
            throw new IOException("it has no column of numbers");
        }
        List<String> above = above(first);
        List<String> names = above.isEmpty() ? List.of() : withoutEmptyEnd(dialect.split(above.get(0)));
        boolean oneLine = lines.stream().skip(first + 1L).allMatch(TextLayout::isBlankOrComment)
                && names.size() < width
                && numbers.size() == width;
        if (endless || oneLine || input.options().oneChannel()) {
            checkIsHeader(names, first);
            return new TextLayout(
                    dialect,
                    first + 1,
                    1,
                    List.of(Column.named(0, names.size() == 1 ? names.get(0) : "", "")),
                    null,
                    true);
        }
        return table(first, header(above, names, first));
    }

    private List<Column> header(List<String> above, List<String> nearest, int first) throws IOException {
        boolean unitsBelow = above.size() > 1
                && nearest.stream().allMatch(UNIT.asMatchPredicate())
                && dialect.split(above.get(1)).size() >= width;
        List<String> names = unitsBelow ? withoutEmptyEnd(dialect.split(above.get(1))) : nearest;
        checkIsHeader(names, first);
        if (names.size() < width || (dialect.separator() == ' ' && names.size() > width)) {
            if (!above.isEmpty()) {
                input.warn(
                        "the line above the data does not name its " + width + " columns, so it is taken as a title");
            }
            return IntStream.range(0, width)
                    .mapToObj(index -> new Column(index, "", ""))
                    .toList();
        }
        return IntStream.range(0, names.size())
                .mapToObj(
                        index -> Column.named(index, names.get(index), unitsBelow ? TextRows.cell(nearest, index) : ""))
                .toList();
    }

    private TextLayout table(int first, List<Column> all) throws IOException {
        Column time = timeAmong(all);
        List<Column> signals = new ArrayList<>();
        for (Column column : all) {
            // Data frames write their row numbers first, under an empty name.
            boolean rowNames = column.index() == 0
                    && column.label().isEmpty()
                    && all.size() > 1
                    && !all.get(1).label().isEmpty();
            if (time != null && column.index() == time.index()) {
                continue;
            }
            if (rowNames || column.isTime() || column.isIndex()) {
                input.warn("column " + (column.index() + 1) + " is a time or an index and is not read");
            } else if (numbers.contains(column.index()) || column.index() >= width) {
                signals.add(column);
            } else {
                input.warn("column " + (column.index() + 1) + " does not hold numbers and is not read");
            }
        }
        if (signals.isEmpty()) {
            throw new IOException("it has no column of samples");
        }
        return new TextLayout(dialect, first + 1, all.size(), signals, time, false);
    }

    /**
     * The best column to time the rows by: numbers named as a time, a clock, even fractions with no name, or an index.
     */
    private @Nullable Column timeAmong(List<Column> all) {
        Predicate<Column> numeric = column -> numbers.contains(column.index());
        return Stream.<Predicate<Column>>of(
                        numeric.and(Column::isTime).and(column -> !Double.isNaN(Stamps.secondsIn(column))),
                        column -> cells(column.index()).filter(Stamps::isClock).count() * 2 > rows.size(),
                        numeric.and(Column::isTime),
                        column -> column.index() == 0 && column.label().isEmpty() && width > 1 && stepsBySeconds(),
                        numeric.and(Column::isIndex))
                .flatMap(test -> all.stream().filter(test))
                .findFirst()
                .orElse(null);
    }

    /**
     * No signal rises in every row, nearly always by the same fraction. If a rate is given, the fraction must fit it.
     */
    private boolean stepsBySeconds() {
        double[] values = cells(0).mapToDouble(dialect::number).toArray();
        double[] steps = IntStream.range(1, values.length)
                .mapToDouble(i -> values[i] - values[i - 1])
                .sorted()
                .toArray();
        if (steps.length < 2 || input.options().kind() == Kind.RR) {
            return false;
        }
        double usual = steps[(steps.length - 1) / 2];
        Double given = input.options().rateHz();
        return steps[0] > 0.49 * usual
                && usual > 0
                && usual < 1
                && steps[(steps.length - 1) * 9 / 10] < 1.51 * usual
                && (given == null || Math.abs(given * usual - 1) < 0.3);
    }

    /** A first row of data with a bad cell must not pass for a header, and be dropped. */
    private void checkIsHeader(List<String> names, int line) throws IOException {
        long numberLike =
                names.stream().filter(SPOILT_NUMBER.asMatchPredicate()).count();
        boolean mostly =
                dialect.separator() == ' ' ? 2 * numberLike > numbers.size() : 2 * numberLike >= numbers.size();
        if ((dialect.separator() == ' ' ? names.size() == width : names.size() >= width)
                && mostly
                && !Column.named(0, names.get(0), "").isTime()) {
            String bad = names.stream()
                    .filter(name -> Double.isNaN(dialect.number(name)) && !Stamps.isClock(name))
                    .findFirst()
                    .orElse("");
            throw new IOException(
                    "line " + line + ": " + Dialect.quoted(bad) + " is not a number, yet the line is not a header");
        }
    }

    /** The lines with any text above an index, nearest first. A header may be commented out, as NumPy writes it. */
    private List<String> above(int index) {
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

    private Stream<String> cells(int column) {
        return rows.stream().filter(row -> column < row.size()).map(row -> row.get(column));
    }

    /** True also for a column that is empty so far, unless it only indents the rest. */
    private boolean holdsNumbers(int column) {
        if (column == 0 && cells(0).allMatch(String::isEmpty)) {
            return false;
        }
        List<String> given =
                cells(column).filter(cell -> !Dialect.isMissing(cell)).toList();
        return given.stream()
                                .filter(cell -> !Double.isNaN(dialect.number(cell)))
                                .count()
                        * 2
                >= given.size();
    }

    private boolean isData(String line) throws IOException {
        if (isBlankOrComment(line)) {
            return false;
        }
        List<String> cells = dialect.split(line);
        List<String> own = numbers.stream()
                .filter(column -> column < cells.size())
                .map(cells::get)
                .toList();
        boolean stamped = !cells.isEmpty() && Stamps.isClock(cells.get(0));
        return (stamped || own.stream().anyMatch(cell -> !cell.isEmpty() && !cell.equals("-")))
                && own.stream().allMatch(cell -> Dialect.isMissing(cell) || !Double.isNaN(dialect.number(cell)));
    }
}
