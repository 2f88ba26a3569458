package dev.ritmo.lab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ritmo.app.config.Config;
import dev.ritmo.ingest.recordings.Annotation;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.lab.runs.Analysis;
import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.events.BeatsEvent;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Kind;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The recordings with faults in {@code cases/signals}, and the results that are right for them. */
@Shared.Needed
class SignalCasesTest {

    private static List<Event> events(String name) {
        return events(name, Config.defaults());
    }

    private static List<Event> events(String name, Config config) {
        Path file = Shared.data("../cases/signals/" + name);
        List<Event> events = new ArrayList<>();
        try (Recording recording = Recording.open(file, Recording.Options.NONE, warning -> {})) {
            new Analysis(file, config.engine(), events::add)
                    .run(recording.frames(Instant.EPOCH, Duration.ofMillis(250)), () -> true);
        }
        return events;
    }

    private static List<AlertEvent> raised(List<Event> events) {
        return events.stream()
                .filter(event -> event instanceof AlertEvent alert && alert.state() == AlertEvent.State.RAISED)
                .map(AlertEvent.class::cast)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "vf-one-lead-off.csv, ventricular, 40, 50",
        "vf-invalid-samples.csv, ventricular, 40, 50",
        "vf-lost-frames.csv, ventricular, 60, 70",
        "vf-at-connection.csv, ventricular, 0, 10",
        "vf-then-asystole.csv, ventricular asystole, 90, 98",
        "asystole-hum.csv, asystole, 64, 68",
        "asystole-lost-frames.csv, asystole, 64, 70",
        "asystole-quiet.csv, asystole, 64, 68",
        "no-capture-tail.csv, asystole, 63, 68",
        "no-capture-filtered.csv, asystole, 63, 68",
        "rate-240.edf, tachycardia, 30, 40"
    })
    void aLethalRhythmIsRaisedInTimeAndNoOtherIs(String name, String rules, double earliest, double latest) {
        List<AlertEvent> alerts = raised(events(name)).stream()
                .filter(alert -> !alert.technical())
                .toList();
        assertThat(alerts).extracting(AlertEvent::rule).containsExactly(rules.split(" "));
        assertThat(alerts.get(alerts.size() - 1).at().toEpochMilli() / 1000.0).isBetween(earliest, latest);
    }

    @Test
    void aNewbornWhoSlowsFrom160To70HasOnlyBradycardia() {
        assertThat(raised(events("neonate-slows.csv", Config.load(null, "neonatal", Map.of()))))
                .extracting(AlertEvent::rule)
                .containsExactly("bradycardia");
    }

    @Test
    void theLeadThatCameOffIsNamed() {
        assertThat(raised(events("vf-one-lead-off.csv")))
                .filteredOn(AlertEvent::technical)
                .extracting(AlertEvent::channels)
                .containsExactly(List.of("V1"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"loose-lead-knocks.edf", "loose-lead-drift.edf", "lead-off-with-pulse.csv"})
    void aLooseLeadIsOnlyTechnicalAndNotOfLowPriority(String name) {
        assertThat(raised(events(name)))
                .allMatch(AlertEvent::technical)
                .anyMatch(alert -> alert.priority() == AlertEvent.Priority.MEDIUM);
    }

    @ParameterizedTest
    @CsvSource({"leads-5s-apart.csv, 78, 0", "tall-t.edf, 72, 0", "rate-240.edf, 240, 1"})
    void theLastRateIsTheTrueOne(String name, double perMinute, int alerts) {
        List<Event> events = events(name);
        assertThat(raised(events)).hasSize(alerts);
        assertThat(events)
                .filteredOn(event -> event instanceof MeasuresEvent window && window.kind() == Kind.RR)
                .last()
                .satisfies(
                        window -> assertThat(((MeasuresEvent) window).values().get("hr"))
                                .isCloseTo(perMinute, withinPercentage(4)));
    }

    @Test
    void tallTWavesAreNoBeats() {
        assertThat(events("tall-t.edf").stream()
                        .filter(BeatsEvent.class::isInstance)
                        .flatMap(event -> ((BeatsEvent) event).times().stream()))
                .hasSize(48);
    }

    /** It is the first ten minutes of MIT-BIH record 115, whose labels say how many beats that has. */
    @Test
    void anEcgAtFiftyHertzHasItsBeatsAndNoAlert() {
        List<Double> labelled = new ArrayList<>();
        Annotation.readAll(Shared.data("mitdb/115.hea"), Recording.Options.NONE, warning -> {}, label -> {
            if (label.beat() && label.onsetSeconds() < 600) {
                labelled.add(label.onsetSeconds());
            }
        });
        List<Event> events = events("ecg-50hz.edf");
        assertThat(raised(events)).isEmpty();
        assertThat(events.stream()
                        .filter(BeatsEvent.class::isInstance)
                        .flatMap(event -> ((BeatsEvent) event).times().stream())
                        .mapToDouble(time -> time.toEpochMilli() / 1000.0)
                        .toArray())
                .containsExactly(
                        labelled.stream().mapToDouble(Double::doubleValue).toArray(), within(0.15));
    }
}
