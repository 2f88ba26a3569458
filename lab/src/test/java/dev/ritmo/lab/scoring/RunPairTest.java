package dev.ritmo.lab.scoring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.lab.scoring.Comparison.Change;
import dev.ritmo.lab.scoring.Comparison.Difference;
import dev.ritmo.protocol.events.AlertEvent.Priority;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Every figure here is worked out from the definitions in docs/damage.md. */
class RunPairTest {

    private static final Evaluation.Tolerance TOLERANCE = new Evaluation.Tolerance(10, 15, 15);

    private static Observed.Alert alert(String rule, double start, double end) {
        return new Observed.Alert(new Span(rule, start, end), rule.equals("af") ? Priority.MEDIUM : Priority.HIGH);
    }

    private static Comparison compare(RunPair pair, List<Span> labels) {
        labels.forEach(pair::episode);
        return pair.compare(
                "some", new Evaluation.Outcome("r", List.of(), List.of(), null), rule -> Span.merged(labels, rule));
    }

    @Test
    void onlyEpisodesThatWereFoundCleanCount() {
        // Kept 3 s later, kept 1 s sooner, alerted too late, too short to count, and found only when damaged.
        List<Span> labels = List.of(
                new Span("vf", 100, 150),
                new Span("vf", 200, 250),
                new Span("vf", 300, 350),
                new Span("vf", 400, 405),
                new Span("vf", 500, 550));
        RunPair pair = new RunPair(
                "r",
                List.of(alert("vf", 105, 150), alert("vf", 205, 250), alert("vf", 305, 350), alert("vf", 404, 420)),
                List.of(alert("vf", 108, 150), alert("vf", 204, 250), alert("vf", 320, 350), alert("vf", 505, 550)),
                TOLERANCE);

        Comparison comparison = compare(pair, labels);

        assertThat(comparison.columns())
                .isEqualTo(Map.of(
                        "found", 3L,
                        "kept", 2L,
                        "keptShare", 2 / 3.0,
                        "medianExtraDelay", 1.0,
                        "longestExtraDelay", 3.0,
                        "addedHigh", 1L,
                        "added", 1L,
                        "missing", 1L));
        assertThat(comparison.differences())
                .containsExactly(
                        new Difference(Change.LOST, "r", "vf", "high", 300, 350, true),
                        new Difference(Change.MISSING, "r", "vf", "high", 404, 420, true),
                        new Difference(Change.ADDED, "r", "vf", "high", 505, 550, true));
    }

    @Test
    void anAlertIsAddedUnlessItsOwnRuleWasOpenNearItsRaising() {
        RunPair pair = new RunPair(
                "r",
                List.of(alert("asystole", 500, 520)),
                List.of(alert("asystole", 40, 510), alert("af", 505, 515), alert("asystole", 535, 540)),
                TOLERANCE);

        Comparison comparison = compare(pair, List.of());

        assertThat(comparison.differences())
                .containsExactly(
                        new Difference(Change.ADDED, "r", "asystole", "high", 40, 510, false),
                        new Difference(Change.ADDED, "r", "af", "medium", 505, 515, false));
        assertThat(comparison.columns())
                .containsEntry("addedHigh", 1L)
                .containsEntry("added", 2L)
                .containsEntry("keptShare", null);
    }

    @Test
    void aTrueAlarmIsKeptByAnyOfItsRules() {
        RunPair pair = new RunPair(
                "r", List.of(alert("bradycardia", 296, 320)), List.of(alert("asystole", 299, 320)), TOLERANCE);
        pair.alarm(new Span("bradycardia", 284, 310), AlarmType.BRADYCARDIA::isKeptBy);

        assertThat(compare(pair, List.of()).extraDelays()).containsExactly(3.0);
    }

    @Test
    void aTrueAlarmIsAnEpisode() {
        RunPair pair = new RunPair(
                "r",
                List.of(alert("asystole", 296, 320), alert("vf", 290, 320)),
                List.of(alert("asystole", 298, 320), alert("vf", 311, 320)),
                TOLERANCE);
        pair.alarm(new Span("asystole", 284, 310), "asystole"::equals);
        pair.alarm(new Span("vf", 284, 310), "vf"::equals);

        Comparison comparison = compare(pair, List.of());

        assertThat(comparison.extraDelays()).containsExactly(2.0);
        assertThat(comparison.differences())
                .containsExactly(new Difference(Change.LOST, "r", "vf", "high", 284, 310, true));
    }
}
