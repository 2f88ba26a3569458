package dev.ritmo.lab.shipped;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.app.alerts.Condition;
import dev.ritmo.app.alerts.Quorum;
import dev.ritmo.app.alerts.Rule;
import dev.ritmo.ingest.recordings.Annotation;
import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.models.Boosting;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The labels, the replay of the rule and the figures, on cases that are short enough to count. */
class VentricularRecipeTest {

    private static final RuleReplay REPLAY = new RuleReplay(new Rule(
            "ventricular",
            AlertEvent.Priority.HIGH,
            new Condition.Limit("vfscore", true, 0.7, 0.4),
            new Quorum(1, 0.6, false),
            2 * Micros.SECOND,
            3 * Micros.SECOND,
            Set.of()));

    /** Each lead has a character a second: its score in tenths, or ? for no verdict. The result has # while open. */
    private static String replay(String... leads) {
        List<int[]> numbers = Stream.of(leads)
                .map(lead -> lead.chars()
                        .map(second -> second == '?' ? VentricularExamples.UNREADABLE : second - '0')
                        .toArray())
                .toList();
        BitSet open = REPLAY.open(
                numbers,
                Collections.nCopies(10, new Boosting.Example(new double[0], false, 1)),
                IntStream.range(0, 10).mapToDouble(tenths -> tenths / 10.0).toArray());
        return IntStream.range(0, leads[0].length())
                .mapToObj(second -> open.get(second) ? "#" : ".")
                .collect(Collectors.joining());
    }

    private static Annotation rhythm(double at, String note) {
        return new Annotation(at, null, "+", note, false);
    }

    @Test
    void theReplayWaitsToRaiseAndToClearAndKeepsToTheClearingLevel() {
        assertThat(replay("990999555000000")).isEqualTo(".....#######...");
    }

    @Test
    void theReplayNeedsBothOfTwoLeadsUnlessOneHasNoVerdict() {
        assertThat(replay("999999", "000000")).isEqualTo("......");
        assertThat(replay("999999", "009999")).isEqualTo("....##");
        assertThat(replay("999999", "??????")).isEqualTo("..####");
    }

    @Test
    void ventricularRhythmsInARowAreOneEpisodeAndTheNoiseAfterItIsInDoubt() {
        RhythmLabels labels = RhythmLabels.of(
                List.of(
                        rhythm(0, "(NOISE"),
                        rhythm(10, "(VT"),
                        rhythm(20, "(VF"),
                        rhythm(30, "(NOISE"),
                        rhythm(40, "(N"),
                        new Annotation(50, null, "[", "", false)),
                60);

        assertThat(labels.episodes()).containsExactly(new RhythmLabels.Period(10, 30), new RhythmLabels.Period(50, 60));
        assertThat(labels.doubtful()).containsExactly(new RhythmLabels.Period(30, 40));
    }

    @Test
    void theFiguresCountLateAndFalseAlertsAndTheTimeFarFromEpisodes() {
        RhythmLabels labels = RhythmLabels.of(
                List.of(rhythm(100, "(VF"), rhythm(120, "(N"), rhythm(200, "(VT"), rhythm(220, "(N")), 300);
        BitSet open = new BitSet();
        open.set(10, 25);
        open.set(110, 130);
        open.set(211, 230);
        VentricularFigures figures = new VentricularFigures();

        figures.addLabelled("db", labels, 300, open);

        assertThat(figures.figures())
                .containsEntry("db: episodes", 2.0)
                .containsEntry("db: episodes alerted within 10 s", 1.0)
                .containsEntry("db: alerts", 3.0)
                .containsEntry("db: false alerts", 1.0)
                .containsEntry("db: of those, with the alert open", 15.0);
    }

    @Test
    void joinedBeatsComeAtTheRateAsked() {
        double[] beat = new double[56];
        beat[14] = 1;

        double[] joined = JoinedBeats.of(beat, 100, 180, new Random(1));

        assertThat(Arrays.stream(joined).filter(sample -> sample > 0).count()).isBetween(11L, 13L);
    }
}
