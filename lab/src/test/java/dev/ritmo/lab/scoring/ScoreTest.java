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

    private static List<Beat> beats(String symbols, double... times) {
        return IntStream.range(0, times.length)
                .mapToObj(i -> new Beat(times[i], Beat.Origin.ofLabel(symbols.substring(i, i + 1))))
                .toList();
    }

    private static Evaluation.Outcome alarm(String type, boolean genuine, String rule, double raised) {
        Corpus.Alarm alarm = new Corpus.Alarm(AlarmType.of(type), genuine);
        return new Evaluation.Outcome(
                "r", Evaluation.alarmScores(alarm, List.of(new Span(rule, raised, raised + 5))), List.of(), null);
    }

    @Test
    void ventricularBeatsAreCountedByClassAndFusionBeatsNeitherWay() {
        // Two found; one called normal and one not seen; two that do not count; two false; one in flutter.
        List<Beat> labelled = beats("VEVVFQAN", 1, 2, 3, 4, 5, 6, 7, 9);
        List<Beat> detected = beats("VVNVVVVNV", 1, 2.1, 3, 5, 6, 7, 8, 9, 11);

        assertThat(Score.VentricularBeats.of(labelled, detected, spans(10, 12)))
                .isEqualTo(new Score.VentricularBeats(2, 2, 2));
    }

    @Test
    void anyRuleThatSuitsAnAlarmKeepsItAndALostOneCostsFive() {
        List<Score> totals = Evaluation.total(List.of(
                alarm("Bradycardia", true, "asystole", 300),
                alarm("Ventricular_Tachycardia", true, "ventricular-run", 280),
                alarm("Ventricular_Flutter_Fib", true, "ventricular-run", 300),
                alarm("Tachycardia", false, "ventricular", 309),
                alarm("Asystole", false, "bradycardia", 300),
                alarm("Asystole", false, "asystole", 311)));
        Score.Challenge all = new Score.Challenge("all", 3, 2, 3, 2);

        assertThat(totals)
                .contains(
                        all,
                        new Score.Challenge("bradycardia", 1, 1, 0, 0),
                        new Score.Challenge("fibrillation", 1, 0, 0, 0),
                        new Score.Challenge("ventricular-tachycardia", 1, 1, 0, 0),
                        new Score.Alarms("bradycardia", 1, 0, 0, 0));
        assertThat(all.columns()).containsEntry("score", 100.0 * (2 + 2) / (2 + 2 + 1 + 5));
    }

    @Test
    void anAlertThatWasAlreadyOpenIsCountedApart() {
        // The time from 0 to 120 s is near an episode, so 30 s of the alert lie in the 180 s that are not.
        Score score = Score.Episodes.of(
                "af", 300, spans(10, 40, 50, 90), spans(10, 150), new Evaluation.Tolerance(0, 15, 15));

        assertThat(score.plus(score).columns())
                .containsEntry("detected", 4L)
                .containsEntry("newlyAlerted", 2L)
                .containsEntry("alreadyOpen", 2L)
                .containsEntry("distantSpecificity", 150 / 180.0);
    }

    @Test
    void aBeatMatchesOnceWithinTheToleranceAndFlutterIsLeftOut() {
        Score.Beats score = Score.Beats.of(
                beats("NNNNN", 1, 2, 3, 4, 9), beats("NNNNNN", 0.9, 1.1, 2.14, 3.16, 6, 6.3), spans(5, 7));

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
                        Map.entry("timePredictivity", 0.8),
                        Map.entry("newlyAlerted", 1L),
                        Map.entry("alreadyOpen", 0L),
                        // 540 s are near an episode, and only the last alert is in the other 1260.
                        Map.entry("distantSpecificity", 1250 / 1260.0)));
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
