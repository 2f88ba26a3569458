package dev.ritmo.lab;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.app.config.Config;
import dev.ritmo.app.engine.EngineSettings;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.lab.damage.Damage;
import dev.ritmo.lab.scoring.Comparison;
import dev.ritmo.lab.scoring.Corpus;
import dev.ritmo.lab.scoring.Evaluation;
import dev.ritmo.lab.scoring.Score;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The default rules' targets, on a fast subset of the recordings. It favours the hard ones. */
@Shared.Needed
class AlertAccuracyTest {

    private static final Config CONFIG = Config.defaults();
    private static final Evaluation.Tolerance PROMPT = new Evaluation.Tolerance(10, 15, 15);

    private static List<Score> scores(EngineSettings settings, double spikes, String... records)
            throws InterruptedException {
        List<Evaluation.Outcome> outcomes = new Evaluation(
                        settings, CONFIG.ruleNames(), Set.of(), Recording.Options.NONE, PROMPT, spikes, 1)
                .run(new Corpus(Stream.of(records).map(Shared::data).toList(), null), 2, fraction -> {});
        assertThat(outcomes).extracting(Evaluation.Outcome::fault).containsOnlyNulls();
        return Evaluation.total(outcomes);
    }

    private static List<Score> scores(String... records) throws InterruptedException {
        return scores(CONFIG.engine(), 0, records);
    }

    private static double figure(List<Score> scores, String type, String rule, String column) {
        return scores.stream()
                .filter(score -> score.type().equals(type) && score.rule().equals(rule))
                .findFirst()
                .orElseThrow()
                .columns()
                .get(column)
                .doubleValue();
    }

    @Test
    void beatsAreFoundThroughPacingNoiseAndEctopyWithNoFalseVentricularAlert() throws InterruptedException {
        List<Score> scores =
                scores("mitdb/104.hea", "mitdb/108.hea", "mitdb/203.hea", "mitdb/207.hea", "mitdb/208.hea");

        assertThat(figure(scores, "beats", "beats", "sensitivity")).isGreaterThanOrEqualTo(0.996);
        assertThat(figure(scores, "beats", "beats", "predictivity")).isGreaterThanOrEqualTo(0.996);
        assertThat(figure(scores, "episodes", "ventricular", "falseAlertsAnHour"))
                .isLessThanOrEqualTo(0.2);
    }

    @Test
    void fibrillationIsTimedFromBeatsAlone() throws InterruptedException {
        List<Score> scores = scores("afdb");

        assertThat(figure(scores, "episodes", "af", "timeSensitivity")).isGreaterThanOrEqualTo(0.94);
        assertThat(figure(scores, "episodes", "af", "timeSpecificity")).isGreaterThanOrEqualTo(0.96);
        assertThat(figure(scores("nsrdb/16773.hea", "nsrdb/19093.hea"), "episodes", "af", "falseAlertsAnHour"))
                .isLessThanOrEqualTo(1 / 24.0);
    }

    @Test
    void ventricularEpisodesAreAlertedInTimeWithOrWithoutSpikes() throws InterruptedException {
        String[] records = {"vfdb/422.hea", "vfdb/426.hea", "vfdb/609.hea"};
        double clean = figure(scores(records), "episodes", "ventricular", "sensitivity");
        List<Score> repaired = scores(CONFIG.engine(), 0.05, records);

        assertThat(clean).isGreaterThanOrEqualTo(0.9);
        assertThat(figure(repaired, "episodes", "ventricular", "sensitivity")).isGreaterThanOrEqualTo(clean - 0.02);
        assertThat(Stream.of("ventricular", "af", "asystole", "bradycardia"))
                .allMatch(rule -> figure(repaired, "alerts", rule, "newWithSpikes") == 0);
        // Record 426 touches 144 a minute at 1,692 s, in beats so faint that they are only just readable.
        assertThat(figure(repaired, "alerts", "tachycardia", "newWithSpikes")).isLessThanOrEqualTo(1);
        assertThat(figure(
                        scores(CONFIG.engine().withoutRepair(), 0.05, records[0]),
                        "episodes",
                        "ventricular",
                        "sensitivity"))
                .isLessThan(0.5);
    }

    /** The seizure is described as starting after 350 s. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.05})
    void theMichiganSeizureIsOneAlertInTime(double spikes, @TempDir Path folder) throws Exception {
        Path labels =
                Files.writeString(folder.resolve("labels.csv"), "record,start,end,label\nseizure,350,390,seizure");

        List<Evaluation.Outcome> outcomes = new Evaluation(
                        CONFIG.engine(),
                        CONFIG.ruleNames(),
                        Set.of(),
                        new Recording.Options(100.0, null, List.of()),
                        new Evaluation.Tolerance(0, 40, 0),
                        spikes,
                        1)
                .run(new Corpus(List.of(Shared.data("michigan")), labels), 1, fraction -> {});

        assertThat(Stream.of("detected", "alerts", "falseAlerts")
                        .map(column -> figure(Evaluation.total(outcomes), "episodes", "seizure", column)))
                .containsExactly(1.0, 1.0, 0.0);
    }

    /** Electrode motion at -6 dB makes peaks that pass for beats. */
    @Test
    void noiseIsATechnicalAlertAndNoRhythm() throws InterruptedException {
        List<Score> scores = scores("nstdb");
        // Five peaks of motion in a row can still pass for a run.
        assertThat(figure(scores, "alerts", "ventricular-run", "alerts")).isLessThanOrEqualTo(5);
        assertThat(scores)
                .filteredOn(score -> !score.rule().equals("ventricular-run"))
                .filteredOn(score -> score instanceof Score.Alerts raised && raised.alerts() > 0)
                .extracting(Score::rule)
                .containsExactly("beats-unreadable", "cannot-analyse");
    }

    @Test
    void healthyEegRaisesNoSeizure() throws InterruptedException {
        assertThat(figure(scores("eegmat", "eegmmidb"), "episodes", "seizure", "alerts"))
                .isZero();
    }

    /** The models were fitted on these records, so this guards against a fall and estimates nothing. */
    @Test
    void theChallengesAlarmsAreKeptAndItsFalseOnesAvoided() throws InterruptedException {
        List<Score> scores = scores("challenge2015");
        assertThat(figure(scores, "challenge", "all", "specificity")).isGreaterThanOrEqualTo(0.8);
        assertThat(figure(scores, "challenge", "all", "sensitivity")).isGreaterThanOrEqualTo(0.9);
    }

    @Test
    void damageLosesNoVentricularEpisodeAndDelaysFew() throws InterruptedException {
        List<Damage> damages = List.of(
                Damage.lostFrames(0.05).and(Damage.invalidSamples(0.01, 8)),
                Damage.leadOff(Damage.OffStyle.HUM, Duration.ofMinutes(1)),
                Damage.hum(60, 0.5).and(Damage.skew(Duration.ofMillis(150))));
        List<Comparison> runs = new Evaluation(
                        CONFIG.engine(),
                        CONFIG.ruleNames(),
                        Set.of("ventricular"),
                        Recording.Options.NONE,
                        PROMPT,
                        0,
                        1)
                .compare(
                        new Corpus(List.of(Shared.data("vfdb/420.hea"), Shared.data("vfdb/430.hea")), null),
                        damages,
                        2,
                        fraction -> {});
        assertThat(runs.subList(1, runs.size())).hasSize(3).allSatisfy(run -> {
            assertThat(run.columns().get("keptShare").doubleValue()).isEqualTo(1);
            assertThat(run.columns().get("medianExtraDelay").doubleValue()).isLessThanOrEqualTo(2);
            assertThat(run.columns().get("addedHigh").longValue()).isZero();
        });
    }

    /** The first two are true, and the others are noise. */
    @Test
    void trueAsystoleIsKeptAndNoiseIsNotTakenForIt() throws InterruptedException {
        assertThat(scores(
                        "challenge2015/a161l.hea",
                        "challenge2015/a167l.hea",
                        "challenge2015/a103l.hea",
                        "challenge2015/a104s.hea",
                        "challenge2015/a105l.hea"))
                .contains(new Score.Alarms("asystole", 2, 2, 3, 3));
    }
}
