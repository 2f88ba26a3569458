package dev.ritmo.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ritmo.lab.scoring.Comparison;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** What each damage changed: every episode and alert that differs from the clean run, and then the counts. */
final class DamageSheet {

    private static final ObjectMapper JSON = new ObjectMapper();

    private final List<Comparison> comparisons;

    DamageSheet(List<Comparison> comparisons) {
        this.comparisons = comparisons;
    }

    void print(PrintWriter out, boolean json) {
        if (json) {
            comparisons.forEach(comparison -> printJson(out, comparison));
        } else if (!comparisons.isEmpty()) {
            printDifferences(out);
            printCounts(out);
        }
    }

    private static void printJson(PrintWriter out, Comparison comparison) {
        for (Comparison.Difference difference : comparison.differences()) {
            out.println(row("difference", comparison)
                    .put("record", difference.record())
                    .put("total", false)
                    .put("rule", difference.rule())
                    .put("change", word(difference))
                    .put("priority", difference.priority())
                    .put("start", difference.startSeconds())
                    .put("end", difference.endSeconds())
                    .put("labelled", difference.labelled()));
        }
        out.println(row("damage", comparison)
                .putNull("record")
                .put("total", true)
                .putNull("rule")
                .<ObjectNode>setAll(JSON.<ObjectNode>valueToTree(comparison.columns())));
    }

    private static ObjectNode row(String type, Comparison comparison) {
        return JSON.createObjectNode().put("type", type).put("damage", comparison.damage());
    }

    private void printDifferences(PrintWriter out) {
        Table table = new Table(List.of("damage", "change", "record", "rule", "priority", "start", "end", "labelled"));
        for (Comparison comparison : comparisons) {
            for (Comparison.Difference difference : comparison.differences()) {
                table.add(List.of(
                        comparison.damage(),
                        word(difference),
                        difference.record(),
                        difference.rule(),
                        difference.priority(),
                        Table.fixed(difference.startSeconds(), 1),
                        Table.fixed(difference.endSeconds(), 1),
                        difference.labelled() ? "yes" : "no"));
            }
        }
        if (comparisons.stream().anyMatch(each -> !each.differences().isEmpty())) {
            out.println("Episodes lost, and alerts added or missing. Times are seconds from the record's start");
            table.print(out);
            out.println();
        }
    }

    private void printCounts(PrintWriter out) {
        Table table = new Table(
                List.of("damage", "found", "kept", "kept%", "delay", "longest", "added-high", "added", "missing"));
        for (Comparison comparison : comparisons) {
            List<Object> cells = new ArrayList<>(List.of(comparison.damage()));
            comparison
                    .columns()
                    .forEach((name, value) -> cells.add(
                            value instanceof Double number
                                    ? Table.fixed(name.equals("keptShare") ? 100 * number : number, 1)
                                    : Objects.<Object>requireNonNullElse(value, "-")));
            table.add(cells);
        }
        out.println("Damaged against clean. Of the episodes found clean: those kept, and their median and longest"
                + " extra delay in seconds");
        table.print(out);
    }

    private static String word(Comparison.Difference difference) {
        return difference.change().name().toLowerCase(Locale.ROOT);
    }
}
