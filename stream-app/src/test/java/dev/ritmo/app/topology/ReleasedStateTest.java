package dev.ritmo.app.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ritmo.app.testing.Bedside;
import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.events.BeatsEvent;
import dev.ritmo.protocol.events.ChangeEvent;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.EventJson;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Encoding;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.MalformedFrameException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * This code opens the stores that release 0.1.0 left in mid-episode, and is given the remaining frames. Only what it
 * publishes is judged. Its values, and the seconds at which it decides, may differ a little from the release's.
 */
class ReleasedStateTest {
    /** One window. A bed that had lost its baselines would clear its episode 20 s early. */
    private static final double ALERT_TOLERANCE_SECONDS = 10;

    private static final double BEAT_TOLERANCE_SECONDS = 0.1;
    private static final double HOP_SECONDS = 2;

    /** The leads end at 165 s, and what is derived from them trails by a few seconds. */
    private static final double RR_UNTIL_SECONDS = 155;

    private static ReleasedState state;
    private static List<Event> before;
    private static List<Event> released;
    private static List<Event> continued;

    @BeforeAll
    static void carryOn() throws Exception {
        state = ReleasedState.read("released-ward-0.1.0.cbor.gz");
        before = decode(state.before());
        released = decode(state.after());
        continued = play(Integer.MAX_VALUE);
    }

    /** Plays the remaining frames, and opens the stores anew after every so many. */
    private static List<Event> play(int framesBetweenRestarts) throws MalformedFrameException {
        List<Event> events = new ArrayList<>();
        StoredWard ward = new StoredWard(state.beds(), state.waiting());
        int taken = 0;
        for (byte[] frame : state.frames()) {
            ward.take(Encoding.decode(frame));
            events.addAll(ward.drain());
            if (++taken % framesBetweenRestarts == 0) {
                ward = new StoredWard(ward.bedEntries(), ward.waitingEntries());
            }
        }
        assertThat(ward.waitingEntries()).as("frames left waiting").isEmpty();
        return events;
    }

    private static List<Event> decode(List<byte[]> json) throws IOException {
        List<Event> events = new ArrayList<>();
        for (byte[] event : json) {
            events.add(EventJson.decode(event));
        }
        return events;
    }

    private static <T extends Event> List<T> only(Class<T> type, List<Event> events) {
        return events.stream().filter(type::isInstance).map(type::cast).toList();
    }

    /** What a consumer has read in all, if the stop was followed by these. */
    private static List<Event> whole(List<Event> afterTheStop) {
        return Stream.concat(before.stream(), afterTheStop.stream()).toList();
    }

    private static List<MeasuresEvent> windows(List<Event> events, Predicate<MeasuresEvent> wanted) {
        return only(MeasuresEvent.class, events).stream().filter(wanted).toList();
    }

    private static List<Double> beats(List<Event> events, String bed, double untilSeconds) {
        return only(BeatsEvent.class, events).stream()
                .filter(event -> event.bed().equals(bed))
                .flatMap(event -> event.times().stream())
                .map(Bedside::secondsOf)
                .filter(seconds -> seconds < untilSeconds)
                .toList();
    }

    private static String describe(AlertEvent alert) {
        return alert.bed() + " " + alert.rule() + " " + alert.state().key();
    }

    @Test
    void theReleaseWasStoppedWithOpenEpisodesBaselinesAndWaitingFrames() {
        assertThat(only(AlertEvent.class, before))
                .extracting(ReleasedStateTest::describe)
                .containsExactlyInAnyOrder(
                        "brain regularity-shift raised",
                        "brain signal-poor raised",
                        "racing tachycardia raised",
                        "fibrillating ventricular raised");
        assertThat(state.baselines())
                .hasSize(3)
                .allSatisfy((channel, medians) -> assertThat(medians).containsKey("sampen"));
        assertThat(state.waiting()).hasSize(2);
    }

    @Test
    void eachOpenEpisodeIsClearedOnceUnderItsOwnId() {
        for (AlertEvent raised : only(AlertEvent.class, before)) {
            assertThat(only(AlertEvent.class, continued))
                    .as(describe(raised))
                    .filteredOn(alert -> alert.episode().equals(raised.episode()))
                    .extracting(
                            AlertEvent::rule,
                            AlertEvent::state,
                            alert -> alert.evidence().reason())
                    .containsExactly(tuple(raised.rule(), AlertEvent.State.CLEARED, AlertEvent.Reason.RECOVERED));
        }
    }

    /** Technical rules that the release did not raise here may be added. */
    @Test
    void theAlertsAreThoseThatTheReleaseWentOnToPublish() {
        List<AlertEvent> expected = only(AlertEvent.class, released);
        List<AlertEvent> actual = only(AlertEvent.class, continued).stream()
                .filter(alert -> !alert.technical()
                        || expected.stream().anyMatch(other -> other.rule().equals(alert.rule())))
                .toList();

        assertThat(actual)
                .extracting(ReleasedStateTest::describe)
                .contains("brain regularity-shift raised")
                .containsExactlyInAnyOrderElementsOf(
                        expected.stream().map(ReleasedStateTest::describe).toList());
        for (AlertEvent alert : expected) {
            assertThat(actual)
                    .filteredOn(other -> describe(other).equals(describe(alert)))
                    .singleElement()
                    .satisfies(other -> assertThat(Bedside.secondsOf(other.at()))
                            .as(describe(alert))
                            .isCloseTo(Bedside.secondsOf(alert.at()), within(ALERT_TOLERANCE_SECONDS)));
        }
    }

    @Test
    void baselinesAreKept() {
        StoredBed brain = new StoredWard(state.beds(), state.waiting()).bed(ReleasedState.BRAIN);
        state.baselines()
                .forEach((channel, medians) -> medians.forEach(
                        (measure, median) -> assertThat(brain.baselines(channel).get(measure))
                                .as("%s of %s", measure, channel)
                                .isCloseTo(median, withinPercentage(2))));
    }

    @Test
    void noWindowOfAWaveformIsLostOrRepeatedAndNoneLacksSamples() {
        Function<List<Event>, List<String>> spans =
                events -> windows(events, window -> window.kind() != Kind.RR).stream()
                        .map(window -> String.join(
                                " ", window.bed(), window.channel(), window.start() + "/" + window.end(), window.id()))
                        .toList();
        assertThat(spans.apply(continued)).isNotEmpty().containsExactlyInAnyOrderElementsOf(spans.apply(released));

        assertThat(windows(
                        continued,
                        window -> window.kind() != Kind.RR && !window.channel().equals("O1")))
                .allSatisfy(window -> {
                    assertThat(window.quality().validFraction()).isEqualTo(1);
                    assertThat(window.values().get("sampen")).isNotNull();
                    assertThat(window.divergence()).isNotNull();
                });
    }

    @ParameterizedTest
    @ValueSource(strings = {ReleasedState.RACING, ReleasedState.FIBRILLATING})
    void theDerivedChannelGoesOnWithAWindowAtEveryHop(String bed) {
        List<MeasuresEvent> windows = windows(
                whole(continued),
                window -> window.kind() == Kind.RR && window.bed().equals(bed));
        List<Double> ends =
                windows.stream().map(window -> Bedside.secondsOf(window.end())).toList();

        assertThat(ends.get(ends.size() - 1)).isGreaterThan(RR_UNTIL_SECONDS);
        for (int i = 1; i < ends.size(); i++) {
            assertThat(ends.get(i) - ends.get(i - 1))
                    .as("after %s s", ends.get(i - 1))
                    .isPositive()
                    .isLessThanOrEqualTo(HOP_SECONDS);
        }
        // Five minutes have not passed, so every window reaches back to the channel's start.
        assertThat(windows)
                .extracting(MeasuresEvent::start)
                .containsOnly(windows.get(0).start());
    }

    @Test
    void theHeartRateIsKnownFromTheFirstWindow() {
        assertThat(windows(
                                continued,
                                window ->
                                        window.kind() == Kind.RR && window.bed().equals(ReleasedState.RACING))
                        .get(0)
                        .values()
                        .get("hr"))
                .isCloseTo(160, within(5.0));
    }

    @Test
    void noBeatIsLostOrRepeated() {
        List<Double> expected = beats(whole(released), ReleasedState.RACING, RR_UNTIL_SECONDS);
        double until = expected.get(expected.size() - 1) + BEAT_TOLERANCE_SECONDS;
        assertThat(beats(whole(continued), ReleasedState.RACING, until))
                .isNotEmpty()
                .zipSatisfy(
                        expected, (actual, beat) -> assertThat(actual).isCloseTo(beat, within(BEAT_TOLERANCE_SECONDS)));
        // Beats in fibrillation are guesses, which another detector need not share.
        assertThat(beats(whole(continued), ReleasedState.FIBRILLATING, until))
                .anyMatch(seconds -> seconds > until - HOP_SECONDS)
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void noChangePointIsLostOrRepeated() {
        Function<List<Event>, List<Double>> times = events -> only(ChangeEvent.class, events).stream()
                .filter(change -> change.bed().equals(ReleasedState.BRAIN))
                .map(change -> Bedside.secondsOf(change.at()))
                .toList();
        assertThat(times.apply(continued))
                .isNotEmpty()
                .zipSatisfy(
                        times.apply(released),
                        (actual, at) -> assertThat(actual).isCloseTo(at, within(HOP_SECONDS)));
    }

    /** Until a bed's next snapshot, its log has entries of both this code and the release. */
    @Test
    void furtherRestartsAfterTheUpgradeChangeNothing() throws MalformedFrameException {
        assertThat(play(23)).isEqualTo(continued);
    }
}
