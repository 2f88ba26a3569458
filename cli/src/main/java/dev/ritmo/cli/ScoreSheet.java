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
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Scores by record and in total, as JSON Lines or as a table for each kind. The tables of several runs have only their totals. */
final class ScoreSheet {

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String WAVEFORMS = "waveforms";
    private static final String BEAT_TIMES = "beat-times";

    private static final Map<String, String> HEADINGS = Map.ofEntries(
            Map.entry("falseAlerts", "false"),
            Map.entry("falseAlertsAnHour", "false/h"),
            Map.entry("medianDelay", "delay"),
            Map.entry("timeSensitivity", "time-sens"),
            Map.entry("timeSpecificity", "time-spec"),
            Map.entry("timePredictivity", "time-pred"),
            Map.entry("alertsAnHour", "alerts/h"),
            Map.entry("trueAlarms", "true"),
            Map.entry("falseAlarms", "false"),
            Map.entry("newWithSpikes", "new"),
            Map.entry("newlyAlerted", "newly"),
            Map.entry("alreadyOpen", "already"),
            Map.entry("distantSpecificity", "far-spec"));

    private static final Map<String, String> TITLES = Map.of(
            "beats", "Beats, matched within 150 ms",
            "ventricular-beats", "Ventricular beats, as AAMI EC57 counts them",
            "episodes",
                    "Episodes, by count and by time. The delay is the median, in seconds.\n"
                            + "Those detected were newly alerted, or had an alert already open. far-spec is over 30 s from any episode",
            "alarms", "A bedside monitor's true and false alarms, each against its own rule alone",
            "challenge",
                    "Challenge score, 100 (TP + TN) / (TP + TN + FP + 5 FN). Any rule that suits an alarm may keep it",
            "alerts", "All alerts, labelled or not");

    /** The record is null in a total. */
    private record Line(String damage, @Nullable String record, Score score, String source) {}

    private final List<Line> lines = new ArrayList<>();
    private final List<Evaluation.Outcome> scored;
    private final boolean several;

    ScoreSheet(List<Comparison> runs) {
        several = runs.size() > 1;
        scored = runs.get(0).outcomes().stream()
                .filter(outcome -> !outcome.scores().isEmpty())
                .toList();
        for (Comparison run : runs) {
            for (Evaluation.Outcome outcome : run.outcomes()) {
                outcome.scores()
                        .forEach(score -> lines.add(new Line(
                                run.damage(),
                                outcome.record(),
                                score,
                                outcome.fromBeatTimes() ? BEAT_TIMES : WAVEFORMS)));
            }
            Set<String> ofBeatTimes = totalled(run, true);
            Set<String> ofWaveforms = totalled(run, false);
            for (Score total : Evaluation.total(run.outcomes())) {
                String source = ofWaveforms.contains(key(total)) ? "mixed" : BEAT_TIMES;
                lines.add(new Line(run.damage(), null, total, ofBeatTimes.contains(key(total)) ? source : WAVEFORMS));
            }
        }
        lines.removeIf(line -> line.score() instanceof Score.Alerts alerts && alerts.alerts() == 0);
        lines.sort(Comparator.comparing((Line line) -> isOverAllTypes(line.score()))
                .thenComparing(line -> line.score().rule()));
    }

    /** The totals that records of one source have a part in. */
    private static Set<String> totalled(Comparison run, boolean fromBeatTimes) {
        return Evaluation.total(run.outcomes().stream()
                        .filter(outcome -> outcome.fromBeatTimes() == fromBeatTimes)
                        .toList())
                .stream()
                .map(ScoreSheet::key)
                .collect(Collectors.toSet());
    }

    private static String key(Score score) {
        return score.type() + " " + score.rule();
    }

    private static boolean isOverAllTypes(Score score) {
        return score instanceof Score.Challenge && score.rule().equals(Score.Challenge.ALL);
    }

    void print(PrintWriter out, boolean json) {
        for (String type : List.of("beats", "ventricular-beats", "episodes", "alarms", "challenge", "alerts")) {
            List<Line> own = lines.stream()
                    .filter(line -> line.score().type().equals(type))
                    .toList();
            if (json) {
                own.forEach(line -> out.println(json(line)));
            } else if (!own.isEmpty()) {
                Table table = new Table(Stream.concat(
                                Stream.of(type.equals("challenge") ? "alarm" : "rule", several ? "damage" : "record"),
                                columns(own.get(0)).keySet().stream().map(name -> HEADINGS.getOrDefault(name, name)))
                        .toList());
                own.stream()
                        .filter(line -> line.record() == null
                                || !(several || type.equals("alerts") || type.equals("challenge")))
                        .forEach(line -> table.add(cells(line)));
                out.println(TITLES.get(type));
                table.print(out);
                out.println();
            }
        }
        List<String> ofBeatTimes = scored.stream()
                .filter(Evaluation.Outcome::fromBeatTimes)
                .map(Evaluation.Outcome::record)
                .toList();
        if (!json && !ofBeatTimes.isEmpty()) {
            out.println("Scored from beat times, not from waveforms: "
                    + (ofBeatTimes.size() == scored.size() ? "every record" : String.join(", ", ofBeatTimes)));
            out.println();
        }
    }

    private ObjectNode json(Line line) {
        ObjectNode row = JSON.createObjectNode().put("type", line.score().type());
        if (several) {
            row.put("damage", line.damage());
        }
        row.put("record", line.record())
                .put("total", line.record() == null)
                .put("rule", line.score().rule())
                .setAll(JSON.<ObjectNode>valueToTree(line.score().columns()));
        return row.put("source", line.source());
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
