package dev.ritmo.lab.scoring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.ingest.recordings.Annotation;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Every figure here is worked out by hand. */
class ScoreTest {

    private static List<Span> spans(double... edges) {
        return IntStream.range(0, edges.length / 2)
                .mapToObj(i -> new Span("af", edges[2 * i], edges[2 * i + 1]))
                .toList();
    }

    @Test
    void aBeatMatchesOnceWithinTheToleranceAndFlutterIsLeftOut() {
        Score.Beats score =
                Score.Beats.of(new double[] {1, 2, 3, 4, 9}, new double[] {0.9, 1.1, 2.14, 3.16, 6, 6.3}, spans(5, 7));

        assertThat(score).isEqualTo(new Score.Beats(2, 3, 2));
        assertThat(score.plus(score).columns())
                .containsEntry("sensitivity", 0.4)
                .containsEntry("predictivity", 0.5)
                .containsEntry("labelled", 10L);
    }

    @Test
    void episodesAreScoredByCountAndByTime() {
        // Detected in time; alerted too late; too short to count, though its alert is not false; and missed.
        List<Span> labelled = spans(100, 200, 300, 400, 500, 505, 600, 695);
        List<Span> alerts = spans(110, 220, 330, 400, 512, 522, 800, 810);

        assertThat(Score.Episodes.of("af", 1800, labelled, alerts, new Evaluation.Tolerance(10, 15, 15))
                        .columns())
                .isEqualTo(Map.ofEntries(
                        Map.entry("hours", 0.5),
                        Map.entry("episodes", 3L),
                        Map.entry("detected", 1L),
                        Map.entry("sensitivity", 1 / 3.0),
                        Map.entry("alerts", 4L),
                        Map.entry("falseAlerts", 1L),
                        Map.entry("predictivity", 0.75),
                        Map.entry("falseAlertsAnHour", 2.0),
                        Map.entry("medianDelay", 10.0),
                        Map.entry("timeSensitivity", 160 / 300.0),
                        Map.entry("timeSpecificity", 1460 / 1500.0),
                        Map.entry("timePredictivity", 0.8)));
    }

    @Test
    void aRateOfNothingIsNull() {
        assertThat(Score.Episodes.of("af", 60, List.of(), List.of(), new Evaluation.Tolerance(0, 15, 15))
                        .columns())
                .containsEntry("sensitivity", null)
                .containsEntry("medianDelay", null)
                .containsEntry("timeSpecificity", 1.0);
    }

    @Test
    void rhythmsRunToTheNextAndTextsNameTheirRule() {
        Truth truth = new Truth(Set.of("af", "seizure", "tachycardia", "ventricular"));
        Map.of(10, "(VT", 20, "(VFL", 30, "(AFL", 90, "(AFIB").entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .forEach(mark -> truth.add(new Annotation(mark.getKey(), null, "+", mark.getValue(), false)));
        truth.add(new Annotation(40, 5.0, "Focal seizure, left", "", false));
        truth.add(new Annotation(50, 5.0, "no seizure", "", false));
        truth.add(new Annotation(60, 5.0, "Ventricular. Tachycardia", "", false));

        assertThat(Stream.of("ventricular", "af", "seizure", "tachycardia")
                        .flatMap(rule -> truth.episodes(rule, 100).stream()))
                .containsExactly(
                        new Span("ventricular", 10, 30),
                        new Span("ventricular", 60, 65),
                        new Span("af", 90, 100),
                        new Span("seizure", 40, 45));
    }
}
