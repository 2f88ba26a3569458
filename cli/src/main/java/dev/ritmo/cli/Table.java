package dev.ritmo.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Rows for people, printed in aligned columns once they are all known. Numbers go to the right. */
final class Table {

    private final List<String> headings;
    private final List<List<?>> rows = new ArrayList<>();

    Table(List<String> headings) {
        this.headings = headings;
    }

    void add(List<?> row) {
        rows.add(row);
    }

    void print(PrintWriter out) {
        if (rows.isEmpty()) {
            return;
        }
        List<List<?>> lines = Stream.concat(Stream.of(headings), rows.stream()).toList();
        List<String> formats = IntStream.range(0, headings.size())
                .mapToObj(column -> (rows.stream().anyMatch(row -> row.get(column) instanceof Number) ? "%" : "%-")
                        + lines.stream()
                                .mapToInt(line -> text(line.get(column)).length())
                                .max()
                                .orElseThrow() + "s")
                .toList();
        for (List<?> line : lines) {
            out.println(String.format(
                            String.join("  ", formats),
                            line.stream().map(Table::text).toArray())
                    .stripTrailing());
        }
    }

    /** A number to so many decimal places, which keeps a column's points in line. */
    static BigDecimal fixed(double value, int places) {
        return BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_EVEN);
    }

    private static String text(Object cell) {
        return cell instanceof Double number
                ? new BigDecimal(number)
                        .round(new MathContext(6))
                        .stripTrailingZeros()
                        .toPlainString()
                : cell.toString();
    }
}
