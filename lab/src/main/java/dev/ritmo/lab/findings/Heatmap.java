package dev.ritmo.lab.findings;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A square matrix, shaded from 0 to its largest value.
 *
 * @param marked the cells that are ringed
 */
public record Heatmap(List<String> names, double[][] values, boolean[][] marked) implements Exhibit {
    /** A larger matrix has no room for its figures, which show on pointing. */
    private static final int MOST_WITH_FIGURES = 40;

    /** Returns the values as a table of that name, whose first column has a heading. */
    public Sheet sheet(String name, String heading) {
        return new Sheet(
                name,
                Stream.concat(Stream.of(heading), names.stream()).toList(),
                IntStream.range(0, values.length)
                        .<List<?>>mapToObj(i -> Stream.concat(
                                        Stream.of(names.get(i)),
                                        Arrays.stream(values[i]).boxed())
                                .toList())
                        .toList());
    }

    @Override
    public String html() {
        double largest = Math.max(
                Double.MIN_NORMAL,
                Stream.of(values).flatMapToDouble(Arrays::stream).max().orElse(0));
        StringBuilder html = new StringBuilder("<div class=\"wide\"><table class=\"matrix\"><tr><td></td>");
        names.forEach(name -> html.append(Markup.fill("<th><span>{0}</span></th>", name)));
        for (int i = 0; i < values.length; i++) {
            html.append(Markup.fill("</tr>\n<tr><th>{0}</th>", names.get(i)));
            for (int j = 0; j < values.length; j++) {
                double share = values[i][j] / largest;
                html.append(Markup.fill(
                        "<td class=\"{0}\" style=\"background:hsl(205 70% {1}%)\" title=\"{2}\">{3}</td>",
                        marked[i][j] ? "marked" : share > 0.6 ? "dark" : "",
                        98 - 66 * share,
                        names.get(i) + ", " + names.get(j) + ": " + Sheet.shown(values[i][j]),
                        values.length > MOST_WITH_FIGURES ? "" : String.format(Locale.ROOT, "%.2f", values[i][j])));
            }
        }
        return html.append("</tr></table></div>\n").toString();
    }
}
