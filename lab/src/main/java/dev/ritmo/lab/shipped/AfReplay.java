package dev.ritmo.lab.shipped;

import dev.ritmo.signal.beats.Beats;
import dev.ritmo.signal.measures.AfScore;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.measures.Parameters;
import dev.ritmo.signal.measures.Window;
import dev.ritmo.signal.models.BoostedTrees;
import java.util.Map;
import java.util.Optional;

/**
 * What the shipped {@code af} rule would have done with another model than the shipped one, in counts of windows.
 *
 * @param labelled the windows that end in fibrillation
 * @param alerted those at whose end an alert is open
 * @param both those that are both
 * @param falseAlerts the alerts that were raised with no fibrillation then or in the 15 s before
 */
record AfReplay(long windows, long labelled, long alerted, long both, long falseAlerts) {

    static final AfReplay NONE = new AfReplay(0, 0, 0, 0, 0);

    // These repeat the rule in defaults.yaml.
    static final double SCORE_ABOVE = 0.9;
    static final double SCORE_CLEAR = 0.2;
    static final double IRREGULARITY_ABOVE = 0.5;
    static final double IRREGULARITY_CLEAR = 0.2;
    static final double TURNING_ABOVE = 0.45;
    static final int FOR_SECONDS = 8;
    static final int CLEAR_AFTER_SECONDS = 12;

    private static final int HOP_SECONDS = 2;
    private static final int GRACE_SECONDS = 15;

    /** Judges every window of a record. One with no score neither raises nor clears, and the wait starts again. */
    static AfReplay of(Tachogram record, BoostedTrees model) {
        AfReplay total = NONE;
        boolean open = false;
        int waited = 0;
        double lastLabelled = Double.NEGATIVE_INFINITY;
        for (int seconds = HOP_SECONDS; seconds <= record.seconds(); seconds += HOP_SECONDS) {
            boolean labelled = record.fibrillatesAt(seconds);
            lastLabelled = labelled ? seconds : lastLabelled;
            boolean raised = false;
            if (holds(record.at(seconds), model, open).orElse(open) == open) {
                waited = 0;
            } else if (waited < (open ? CLEAR_AFTER_SECONDS : FOR_SECONDS)) {
                waited += HOP_SECONDS;
            } else {
                open = !open;
                raised = open;
                waited = 0;
            }
            boolean wrong = raised && seconds - lastLabelled > GRACE_SECONDS;
            total = total.plus(
                    new AfReplay(1, labelled ? 1 : 0, open ? 1 : 0, labelled && open ? 1 : 0, wrong ? 1 : 0));
        }
        return total;
    }

    private static Optional<Boolean> holds(Beats beats, BoostedTrees model, boolean open) {
        return AfScore.features(beats)
                .map(point -> model.probability(point) > (open ? SCORE_CLEAR : SCORE_ABOVE)
                        && value(Measure.IRREGULARITY, beats) > (open ? IRREGULARITY_CLEAR : IRREGULARITY_ABOVE)
                        && value(Measure.TURNING, beats) > (open ? 0 : TURNING_ABOVE));
    }

    private static double value(Measure measure, Beats beats) {
        return Window.of(new double[0], beats, Parameters.DEFAULTS)
                .measure(measure)
                .orNaN();
    }

    AfReplay plus(AfReplay other) {
        return new AfReplay(
                windows + other.windows,
                labelled + other.labelled,
                alerted + other.alerted,
                both + other.both,
                falseAlerts + other.falseAlerts);
    }

    /** Adds the figures of the records so named. Without fibrillation they have no sensitivity. */
    void addTo(Map<String, Double> figures, String name) {
        if (labelled > 0) {
            figures.put(name + ": sensitivity by time, %", 100.0 * both / labelled);
        }
        figures.put(name + ": specificity by time, %", 100 - 100.0 * (alerted - both) / (windows - labelled));
        figures.put(name + ": false alerts a day", 86_400.0 * falseAlerts / (windows * HOP_SECONDS));
    }
}
