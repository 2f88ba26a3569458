package dev.ritmo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.ingest.replay.FrameProducer;
import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.events.BeatsEvent;
import dev.ritmo.protocol.events.ChangeEvent;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The release's process is ended in mid-episode while frames keep coming, and this code takes over from the changelog.
 * What both have committed is held against an undisturbed run of this code. Values are not compared, and decisions may
 * differ by some seconds.
 */
@EnabledIfEnvironmentVariable(named = Release.VARIABLE, matches = ".+", disabledReason = Release.MISSING)
class UpgradeIT {
    private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    /** The seizure, the loose lead and the ventricular tachycardia are all open then, and for some seconds more. */
    private static final Instant IN_MID_EPISODE = START.plusSeconds(138);

    private static final Instant END = START.plusSeconds(240);

    /** Beats and the RR channel trail the leads, and nothing flushes them here, so the last seconds are left out. */
    private static final Instant COMPARED_UNTIL = END.minusSeconds(10);

    /** One window. A bed that had lost its baselines would clear its seizure earlier than that. */
    private static final Duration ALERT_TOLERANCE = Duration.ofSeconds(10);

    private static final Duration BEAT_TOLERANCE = Duration.ofMillis(100);
    private static final Duration HOP = Duration.ofSeconds(2);

    /** The broker's least, which shortens the wait for a killed monitor to be missed. */
    private static final String KAFKA = "session.timeout.ms: 6000, heartbeat.interval.ms: 1000";

    /** The feed pauses until the episodes are open, and on a busy machine that must not count as a lost signal. */
    private static final String PROFILES = "{all: {rules: {signal-lost: {for: 10m}}}}";

    private static final Map<String, List<Frame>> FRAMES = new TreeMap<>();
    private static final Map<String, List<Event>> UNDISTURBED = new TreeMap<>();
    private static EmbeddedBroker broker;

    enum Ending {
        SIGTERM,
        SIGKILL
    }

    @BeforeAll
    static void start() throws Exception {
        broker = EmbeddedBroker.start(0, Map.of());
        for (FrameSource bed : Drill.eventfulWard(START).get()) {
            List<Frame> frames = Stream.generate(bed::next)
                    .takeWhile(frame -> frame.startMicros() < Micros.of(END))
                    .toList();
            FRAMES.put(frames.get(0).bed(), frames);
            UNDISTURBED.put(frames.get(0).bed(), decode(Pipeline.undisturbed(frames)));
        }
    }

    @AfterAll
    static void stop() throws IOException {
        broker.close();
    }

    @ParameterizedTest
    @EnumSource
    void noEventIsLostOrRepeatedAndEachEpisodeIsClearedOnce(Ending ending, @TempDir Path folder) throws Exception {
        try (Drill drill = new Drill(broker.address(), folder);
                FrameProducer producer = drill.producer()) {
            Committed committed = drill.committed();
            Child release = drill.releasedMonitor("state", KAFKA, PROFILES);
            release.awaitLog("Monitoring");
            send(producer, START, IN_MID_EPISODE);
            awaitWindows(committed, IN_MID_EPISODE);

            // The signal comes while these frames are being processed, or just after.
            Instant stopped = IN_MID_EPISODE.plusMillis(3250);
            send(producer, IN_MID_EPISODE, stopped);
            if (ending == Ending.SIGTERM) {
                drill.stop(release);
            } else {
                drill.kill(release);
            }
            committed.awaitEnd();
            List<AlertEvent> open = only(
                    AlertEvent.class,
                    decode(committed.await("alerts", any -> true).stream()
                            .map(Committed::text)
                            .toList()));
            assertThat(open)
                    .extracting(alert -> alert.bed() + " " + alert.rule() + " "
                            + alert.state().key())
                    .containsExactlyInAnyOrder(
                            "bed-1 seizure raised", "bed-2 signal-poor raised", "bed-3 ventricular raised");

            send(producer, stopped, END);
            Child upgraded = drill.monitor("state", KAFKA, PROFILES);
            awaitWindows(committed, END);
            drill.stop(upgraded);
            committed.awaitEnd();

            assertThat(committed.await("dead-letters", any -> true)).isEmpty();
            for (AlertEvent raised : open) {
                List<Event> events = decode(committed.eventsOf(raised.bed()));
                List<Event> undisturbed = UNDISTURBED.get(raised.bed());
                assertThat(events).extracting(Event::id).doesNotHaveDuplicates();
                assertEpisodes(raised, only(AlertEvent.class, events), only(AlertEvent.class, undisturbed));
                assertWindows(only(MeasuresEvent.class, events), only(MeasuresEvent.class, undisturbed));
                assertBeats(events, undisturbed);
                assertChanges(events, undisturbed);
            }
        }
    }

    private static void send(FrameProducer producer, Instant from, Instant until) {
        FRAMES.values().stream()
                .flatMap(List::stream)
                .filter(frame -> frame.startMicros() >= Micros.of(from) && frame.startMicros() < Micros.of(until))
                .sorted(Comparator.comparingLong(Frame::startMicros))
                .forEach(producer::send);
        producer.flush();
    }

    /** Waits until every bed has committed a window that ends then, and with it all that its frame gave. */
    private static void awaitWindows(Committed committed, Instant end) {
        String field = "\"end\":\"" + end + "\"";
        committed.await(
                "measures",
                windows -> windows.stream()
                        .filter(window -> Committed.text(window).contains(field))
                        .map(ConsumerRecord::key)
                        .collect(Collectors.toSet())
                        .equals(FRAMES.keySet()));
    }

    private static void assertEpisodes(AlertEvent raised, List<AlertEvent> alerts, List<AlertEvent> undisturbed) {
        assertThat(alerts.stream().collect(Collectors.groupingBy(AlertEvent::episode)))
                .allSatisfy((episode, events) -> assertThat(events)
                        .extracting(AlertEvent::state)
                        .containsExactly(AlertEvent.State.RAISED, AlertEvent.State.CLEARED));

        // Undisturbed, this code may raise the same rule sooner than the release did, but not after the stop.
        Predicate<AlertEvent> raisedLater =
                alert -> alert.state() == AlertEvent.State.RAISED && alert.at().isAfter(IN_MID_EPISODE);
        assertThat(alerts.stream().filter(raisedLater).map(AlertEvent::rule).toList())
                .as("raised at %s after the upgrade", raised.bed())
                .isEqualTo(undisturbed.stream()
                        .filter(raisedLater)
                        .map(AlertEvent::rule)
                        .toList());

        AlertEvent cleared = clearing(alerts, alert -> alert.episode().equals(raised.episode()));
        assertThat(cleared.evidence().reason()).as(raised.rule()).isEqualTo(AlertEvent.Reason.RECOVERED);
        assertNear(
                cleared.at(),
                clearing(undisturbed, alert -> alert.rule().equals(raised.rule()))
                        .at(),
                ALERT_TOLERANCE);
    }

    private static AlertEvent clearing(List<AlertEvent> alerts, Predicate<AlertEvent> wanted) {
        List<AlertEvent> found = alerts.stream()
                .filter(wanted.and(alert -> alert.state() == AlertEvent.State.CLEARED))
                .toList();
        assertThat(found).as("clearings among %s", alerts).hasSize(1);
        return found.get(0);
    }

    private static void assertWindows(List<MeasuresEvent> windows, List<MeasuresEvent> undisturbed) {
        assertThat(waveformsOf(windows)).isNotEmpty().isEqualTo(waveformsOf(undisturbed));
        assertThat(windows).extracting(MeasuresEvent::restart).containsOnlyNulls();

        List<MeasuresEvent> derived =
                windows.stream().filter(window -> window.kind() == Kind.RR).toList();
        assertThat(derived.stream().map(MeasuresEvent::start).distinct())
                .as("the starts of RR windows, which reach back to the channel's own for five minutes")
                .hasSize(1);

        List<Instant> rr = derived.stream().map(MeasuresEvent::end).toList();
        assertThat(rr.get(0)).isBefore(IN_MID_EPISODE);
        assertThat(rr.get(rr.size() - 1)).isAfter(COMPARED_UNTIL);
        for (int i = 1; i < rr.size(); i++) {
            assertThat(rr.get(i))
                    .isAfter(rr.get(i - 1))
                    .isBeforeOrEqualTo(rr.get(i - 1).plus(HOP));
        }
    }

    /** Each channel's windows in order, with their validity, which would show samples that were lost at the stop. */
    private static Map<String, List<String>> waveformsOf(List<MeasuresEvent> windows) {
        return windows.stream()
                .filter(window -> window.kind() != Kind.RR)
                .collect(Collectors.groupingBy(
                        MeasuresEvent::channel,
                        Collectors.mapping(
                                window -> window.end() + " " + window.id() + " "
                                        + window.quality().validFraction(),
                                Collectors.toList())));
    }

    private static void assertBeats(List<Event> events, List<Event> undisturbed) {
        List<Instant> beats = beatsOf(events);
        List<Instant> expected = beatsOf(undisturbed);
        assertThat(beats).isSorted();
        assertEachHasOneNear(beats, expected, BEAT_TOLERANCE);
        assertEachHasOneNear(expected, beats, BEAT_TOLERANCE);
    }

    private static List<Instant> beatsOf(List<Event> events) {
        List<Instant> beats = only(BeatsEvent.class, events).stream()
                .flatMap(event -> event.times().stream())
                .toList();
        assertThat(beats).anyMatch(COMPARED_UNTIL::isBefore);
        return beats;
    }

    private static void assertChanges(List<Event> events, List<Event> undisturbed) {
        List<Instant> changes =
                only(ChangeEvent.class, events).stream().map(ChangeEvent::at).toList();
        List<Instant> expected = only(ChangeEvent.class, undisturbed).stream()
                .map(ChangeEvent::at)
                .toList();
        assertEachHasOneNear(changes, expected, HOP);
        assertEachHasOneNear(expected, changes, HOP);
    }

    /** Times from well before the stop are the release's alone, and are not judged. */
    private static void assertEachHasOneNear(List<Instant> times, List<Instant> others, Duration tolerance) {
        for (Instant time : times) {
            if (time.isAfter(IN_MID_EPISODE.minusSeconds(5)) && time.isBefore(COMPARED_UNTIL)) {
                assertThat(others.stream()
                                .filter(other ->
                                        Duration.between(time, other).abs().compareTo(tolerance) <= 0))
                        .as("within %s of %s", tolerance, time)
                        .hasSize(1);
            }
        }
    }

    private static void assertNear(Instant actual, Instant expected, Duration tolerance) {
        assertThat(actual).isBetween(expected.minus(tolerance), expected.plus(tolerance));
    }

    private static List<Event> decode(List<String> json) {
        return json.stream().map(Drill::decode).toList();
    }

    private static <T extends Event> List<T> only(Class<T> type, List<Event> events) {
        return events.stream().filter(type::isInstance).map(type::cast).toList();
    }
}
