package dev.ritmo.app.alerts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ritmo.app.config.Config;
import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.events.AlertEvent.Reading;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.events.Quality;
import dev.ritmo.protocol.frames.Kind;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rules written as users write them, on windows whose measures are given. A window ends every 2 s, from 2 s on. */
class BedAlertsTest {

    private static final Quality GOOD = new Quality(1, 0, 0, 0, List.of());
    private static final Quality CLIPPED = new Quality(1, 0, 0, 0.4, List.of("clipped"));

    private final List<AlertEvent> events = new ArrayList<>();
    private BedAlerts alerts;
    private int seconds;

    private void rule(String yaml) {
        Config config = Config.parse(
                "profiles: {eeg: {rules: {seizure: {enabled: false}}}, all: {rules: {regularity-shift: {enabled: false}, r: "
                        + yaml + "}}}",
                Map.of());
        alerts = new BedAlerts(
                "bed",
                (channel, kind) ->
                        config.engine().profiles().of("bed", channel, kind).rules(),
                events::add);
    }

    /** One window for each of the channels a, b, c... Its sampen is the value, and its lzc a tenth of that. */
    private void window(Quality quality, double... values) {
        seconds += 2;
        Instant end = Instant.ofEpochSecond(seconds);
        List<MeasuresEvent> windows = new ArrayList<>();
        for (double value : values) {
            String channel = Character.toString('a' + windows.size());
            alerts.receiving(channel, Kind.EEG, 0);
            windows.add(new MeasuresEvent(
                    "",
                    "bed",
                    channel,
                    Kind.EEG,
                    end.minusSeconds(10),
                    end,
                    Map.of("sampen", value, "lzc", value / 10),
                    Map.of(),
                    quality,
                    null,
                    null,
                    null,
                    null));
        }
        alerts.observe(windows);
    }

    private void windows(int count, Quality quality, double... values) {
        IntStream.range(0, count).forEach(i -> window(quality, values));
    }

    private void series(double... values) {
        Arrays.stream(values).forEach(value -> window(GOOD, value));
    }

    /** The median is 1, and the median absolute deviation 0.1. */
    private void normal(int count) {
        IntStream.range(0, count).forEach(i -> window(GOOD, 0.9 + 0.1 * (i % 3)));
    }

    private List<String> told() {
        return events.stream()
                .map(event -> event.rule() + " " + event.state().key() + " "
                        + event.at().getEpochSecond() + " " + event.channels())
                .toList();
    }

    @Test
    void anEpisodeIsRaisedOnceAfterItPersistsAndClearedOnce() {
        rule("{priority: high, when: {measure: sampen, below: 0.5}, for: 4s, clearAfter: 2s}");
        series(1, 0.4, 0.4, 1, 0.4, 0.4, 0.3, 0.4, 1, 0.4, 1, 0.9, 1);

        assertThat(told()).containsExactly("r raised 14 [a]", "r cleared 24 [a]");
        AlertEvent raised = events.get(0);
        assertThat(raised.priority()).isEqualTo(AlertEvent.Priority.HIGH);
        assertThat(raised.technical()).isFalse();
        assertThat(raised.evidence().since()).isEqualTo(Instant.ofEpochSecond(10));
        assertThat(raised.evidence().readings()).containsExactly(new Reading("a", "sampen", 0.3, "below", 0.5, null));
        assertThat(raised.evidence().summary()).isEqualTo("a sampen 0.3 is below 0.5");
        assertThat(events.get(1).episode()).isEqualTo(raised.episode());
        assertThat(events.get(1).id()).isNotEqualTo(raised.id());
        assertThat(events.get(1).evidence().readings())
                .extracting(Reading::value)
                .containsExactly(0.9);
    }

    private static final String LOW = "{priority: low, when: {measure: sampen, above: 1}, for: 2s}";

    @Test
    void anUrgentRuleSupersedesALesserOneWhichMustThenHoldAfresh() {
        rule(LOW + ", urgent: {priority: high, when: {measure: sampen, above: 2}, inhibits: [r]}");

        series(1.5, 1.5, 3, 3, 3, 1.5, 0, 1.5, 1.5);

        assertThat(told())
                .containsExactly(
                        "r raised 4 [a]",
                        "urgent raised 6 [a]",
                        "r cleared 6 [a]",
                        "urgent cleared 12 [a]",
                        "r raised 18 [a]");
        assertThat(events.get(2).evidence().reason()).isEqualTo(AlertEvent.Reason.SUPERSEDED);
    }

    @Test
    void aLesserRuleWaitsForAnUrgentOneThatIsAboutToExplainIt() {
        rule(LOW + ", urgent: {priority: high, when: {measure: sampen, above: 2}, for: 6s, inhibits: [r]}");

        series(3, 3, 3, 3);

        assertThat(told()).containsExactly("urgent raised 8 [a]");
    }

    @Test
    void noRuleSilencesOneOfHigherPriority() {
        rule(
                "{priority: high, when: {measure: sampen, above: 2}}, lesser: {when: {measure: sampen, above: 1}, inhibits: [r]}");

        series(1.5, 3);

        assertThat(told()).containsExactly("lesser raised 2 [a]", "r raised 4 [a]");
    }

    @Test
    void aRatioHoldsEitherWayWhateverTheSpread() {
        rule("{when: {measure: sampen, deviates: 1, minRatio: 2}}");

        normal(60);
        series(1.9, 0.6, 2.1, 1, 0.45);

        assertThat(told()).containsExactly("r raised 126 [a]", "r cleared 128 [a]", "r raised 130 [a]");
    }

    @Test
    void hysteresisKeepsAHoveringValueOneEpisode() {
        rule("{when: {measure: sampen, above: 2, clear: 1.5}}");
        series(1.8, 2.1, 1.9, 2.1, 1.6, 1.4, 1.9, 2.1);
        assertThat(told()).containsExactly("r raised 4 [a]", "r cleared 12 [a]", "r raised 16 [a]");
        assertThat(events.get(2).episode()).isNotEqualTo(events.get(0).episode());
    }

    @Test
    void conditionsNest() {
        rule(
                "{when: {any: [{measure: sampen, above: 9}, {all: [{measure: sampen, above: 2}, {measure: lzc, below: 0.3}]}]}}");
        series(1, 5, 2.5, 5, 10);
        assertThat(told()).containsExactly("r raised 6 [a]", "r cleared 8 [a]", "r raised 10 [a]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2", "50%"})
    void kOfNChannelsAreOneEpisode(String quorum) {
        rule("{channels: " + quorum + ", when: {measure: sampen, above: 2}}");
        window(GOOD, 3, 1, 1);
        window(GOOD, 3, 3, 1);
        window(GOOD, 1, 3, 3);
        window(GOOD, 1, 1, 3);
        assertThat(told()).containsExactly("r raised 4 [a, b]", "r cleared 8 [a, b, c]");
    }

    @Test
    void aChannelThatHasStoppedDoesNotCountTowardsAQuorum() {
        rule("{channels: 2, when: {measure: sampen, above: 2}}");
        window(GOOD, 1, 3);
        windows(5, GOOD, 1);
        window(GOOD, 3);
        assertThat(told()).isEmpty();
    }

    @Test
    void withEachALaterChannelGetsItsOwnEpisode() {
        rule("{channels: each, when: {measure: sampen, above: 2}}");
        window(GOOD, 3, 3, 1);
        window(GOOD, 3, 1, 3);
        window(GOOD, 1, 1, 3);
        assertThat(told()).containsExactly("r raised 2 [a, b]", "r raised 4 [c]", "r cleared 6 [a, b]");
    }

    @Test
    void aDeviationIsMeasuredInRobustSpreadsOnceTheBaselineIsWarm() {
        rule("{when: {measure: sampen, deviates: 4}}");
        series(9);
        normal(60);
        series(1.55, 1, 0.3);
        assertThat(told()).containsExactly("r raised 128 [a]");
        Reading reading = events.get(0).evidence().readings().get(0);
        assertThat(reading.baseline()).isEqualTo(1);
        assertThat(reading.limit()).isCloseTo(1 - 4 * 1.4826 * 0.1, within(1e-4));
    }

    @Test
    void aDeviationCanHaveADirectionAndALeastSize() {
        rule("{when: {measure: sampen, rises: 4, minChange: 2}}");
        normal(60);
        series(-5, 2.5, 3.5);
        assertThat(told()).containsExactly("r raised 126 [a]");
    }

    @Test
    void aBaselineLearnsFromNeitherAnEpisodeNorPoorSignal() {
        rule("{when: {measure: sampen, deviates: 4}, for: 10s}");
        normal(60);
        windows(1000, GOOD, 3);
        normal(3);
        windows(1000, CLIPPED, 7);
        normal(30);
        windows(6, GOOD, 3);

        assertThat(told())
                .filteredOn(line -> line.startsWith("r "))
                .containsExactly("r raised 132 [a]", "r cleared 2122 [a]", "r raised 4198 [a]");
        assertThat(events.get(events.size() - 1).evidence().readings().get(0).baseline())
                .isEqualTo(1);
    }

    @Test
    void poorSignalRaisesATechnicalAlertAndNeitherRaisesNorClearsAnother() {
        rule("{when: {measure: sampen, above: 2}}");
        windows(6, CLIPPED, 3);
        windows(3, GOOD, 3);
        windows(2, CLIPPED, 1);
        assertThat(told())
                .containsExactly("signal-poor raised 12 [a]", "r raised 14 [a]", "signal-poor cleared 18 [a]");
        assertThat(events.get(0).technical()).isTrue();
        assertThat(events.get(0).evidence().summary()).isEqualTo("a is saturated (the peaks are cut off)");
        assertThat(events.get(0).evidence().readings())
                .containsExactly(new AlertEvent.Reading("a", "clippedFraction", 0.4, "above", 0.1, null));
    }

    @Test
    void anEpisodeThatBeganBeforeItsBaselineWasReadyStillEnds() {
        rule("{when: {any: [{measure: sampen, below: 0.5}, {measure: lzc, deviates: 5}]}}");

        series(1, 0.4, 0.4, 1);

        assertThat(told()).containsExactly("r raised 4 [a]", "r cleared 8 [a]");
    }
}
