package dev.ritmo.lab.findings;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/**
 * A table. A cell is text or a number, and NaN stands for none.
 *
 * @param name of its CSV file, and the {@code type} of its rows in JSON
 */
public record Sheet(String name, List<String> columns, List<List<?>> rows) implements Exhibit {
    /** Returns a table that has no row yet. */
    public static Sheet of(String name, String... columns) {
        return new Sheet(name, List.of(columns), new ArrayList<>());
    }

    /** Adds a row. */
    public void add(Object... cells) {
        rows.add(List.of(cells));
    }

    /** Keeps a name text: a spreadsheet would run one that begins as a formula does, quoted or not. */
    public static String inert(String name) {
        return name.strip().matches("(?s)[=+@-].*") ? "'" + name : name;
    }

    /**
     * Returns a cell for people: a count whole, and any other number to four places, or four figures if it is small.
     */
    static String shown(Object cell) {
        if (!(cell instanceof Double number)) {
            return cell.toString();
        }
        if (!Double.isFinite(number)) {
            return "-";
        }
        return number == 0 || Math.abs(number) >= 0.001
                ? String.format(Locale.ROOT, "%.4f", number)
                : String.format(Locale.ROOT, "%.1e", number);
    }

    String csv() {
        return Stream.concat(Stream.of(columns), rows.stream())
                .map(row ->
                        CSVFormat.RFC4180.format(row.stream().map(Sheet::stored).toArray()) + "\n")
                .collect(Collectors.joining());
    }

    @Override
    public String html() {
        StringBuilder html = new StringBuilder("<div class=\"scroll\"><table><tr>");
        for (int i = 0; i < columns.size(); i++) {
            html.append(cell("th", !rows.isEmpty() && rows.get(0).get(i) instanceof Number, columns.get(i)));
        }
        for (List<?> row : rows) {
            html.append("</tr>\n<tr>");
            row.forEach(each -> html.append(cell("td", each instanceof Number, shown(each))));
        }
        return html.append("</tr></table></div>\n").toString();
    }

    private static String cell(String tag, boolean number, String text) {
        return "<" + tag + (number ? " class=\"number\">" : ">") + Markup.text(text) + "</" + tag + ">";
    }

    private static Object stored(Object cell) {
        if (cell instanceof Double number && !Double.isFinite(number)) {
            return "";
        }
        return cell instanceof String text ? inert(text) : cell;
    }
}
