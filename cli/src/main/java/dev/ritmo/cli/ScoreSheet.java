package dev.ritmo.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ritmo.lab.scoring.Comparison;
import dev.ritmo.lab.scoring.Evaluation;
import dev.ritmo.lab.scoring.Score;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Scores by record and in total, as JSON Lines or as a table for each kind. The tables of several runs have only their totals. */
final class ScoreSheet {

    private static final ObjectMapper JSON = new ObjectMapper();

    private static final Map<String, String> HEADINGS = Map.of(
            "falseAlerts",
            "false",
            "falseAlertsAnHour",
            "false/h",
            "medianDelay",
            "delay",
            "timeSensitivity",
            "time-sens",
            "timeSpecificity",
            "time-spec",
            "timePredictivity",
            "time-pred",
            "alertsAnHour",
            "alerts/h",
            "trueAlarms",
            "true",
            "falseAlarms",
            "false",
            "newWithSpikes",
            "new");

    private static final Map<String, String> TITLES = Map.of(
            "beats", "Beats, matched within 150 ms",
            "episodes", "Episodes, by count and by time. The delay is the median, in seconds",
            "alarms", "A bedside monitor's true and false alarms",
            "alerts", "All alerts, labelled or not");

    /** The record is null in a total. */
    private record Line(String damage, @Nullable String record, Score score) {}

    private final List<Line> lines = new ArrayList<>();
    private final boolean several;

    ScoreSheet(List<Comparison> runs) {
        several = runs.size() > 1;
        for (Comparison run : runs) {
            run.outcomes()
                    .forEach(outcome -> outcome.scores()
                            .forEach(score -> lines.add(new Line(run.damage(), outcome.record(), score))));
            Evaluation.total(run.outcomes()).forEach(score -> lines.add(new Line(run.damage(), null, score)));
        }
        lines.removeIf(line -> line.score() instanceof Score.Alerts alerts && alerts.alerts() == 0);
        lines.sort(Comparator.comparing(line -> line.score().rule()));
    }

    void print(PrintWriter out, boolean json) {
        for (String type : List.of("beats", "episodes", "alarms", "alerts")) {
            List<Line> own = lines.stream()
                    .filter(line -> line.score().type().equals(type))
                    .toList();
            if (json) {
                own.forEach(line -> out.println(json(line)));
            } else if (!own.isEmpty()) {
                Table table = new Table(Stream.concat(
                                Stream.of("rule", several ? "damage" : "record"),
                                columns(own.get(0)).keySet().stream().map(name -> HEADINGS.getOrDefault(name, name)))
                        .toList());
                own.stream()
                        .filter(line -> line.record() == null || !(several || type.equals("alerts")))
                        .forEach(line -> table.add(cells(line)));
                out.println(TITLES.get(type));
                table.print(out);
                out.println();
            }
        }
    }

    private ObjectNode json(Line line) {
        ObjectNode row = JSON.createObjectNode().put("type", line.score().type());
        if (several) {
            row.put("damage", line.damage());
        }
        return row.put("record", line.record())
                .put("total", line.record() == null)
                .put("rule", line.score().rule())
                .setAll(JSON.<ObjectNode>valueToTree(line.score().columns()));
    }

    /** A table of several runs leaves out the column that only a run with spikes has. */
    private Map<String, @Nullable Number> columns(Line line) {
        Map<String, @Nullable Number> columns = new LinkedHashMap<>(line.score().columns());
        if (several) {
            columns.remove("newWithSpikes");
        }
        return columns;
    }

    /** Shares are in per cent. */
    private List<Object> cells(Line line) {
        List<Object> cells = new ArrayList<>(List.of(
                line.score().rule(), several ? line.damage() : Objects.requireNonNullElse(line.record(), "TOTAL")));
        columns(line).forEach((name, value) -> {
            if (value instanceof Double number) {
                cells.add(
                        Table.fixed(name.endsWith("ity") ? 100 * number : number, name.equals("medianDelay") ? 1 : 2));
            } else {
                cells.add(Objects.<Object>requireNonNullElse(value, "-"));
            }
        });
        return cells;
    }
}
