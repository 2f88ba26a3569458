package dev.ritmo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.lab.damage.Damage;
import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.events.EventJson;
import dev.ritmo.protocol.frames.Encoding;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Micros;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** Real recordings go through a real broker twice, clean and damaged in every way at once, and raise the same alerts. */
@EnabledIfEnvironmentVariable(
        named = "RITMO_SHARED",
        matches = ".+",
        disabledReason = "RITMO_SHARED does not name the folder of recordings")
class DamagedRecordingsIT {

    private static final Damage DAMAGE = Damage.invalidSamples(0.005, 8)
            .and(Damage.hum(50, 0.5))
            .and(Damage.skew(Duration.ofMillis(150)))
            .and(Damage.lostFrames(0.05));

    /** A stretch of a record in seconds, the alert that its labels call for, and any damage of its own. */
    private record Excerpt(String record, int from, int to, String rule, Damage more) {}

    private static final List<Excerpt> EXCERPTS = List.of(
            new Excerpt(
                    "vfdb/426.hea", 0, 700, "ventricular", Damage.leadOff(Damage.OffStyle.HUM, Duration.ofMinutes(1))),
            new Excerpt("challenge2015/a161l.hea", 200, 330, "asystole", Damage.NONE),
            new Excerpt(
                    "siena/PN13-2.edf",
                    0,
                    190,
                    "seizure",
                    Damage.leadOff(Damage.OffStyle.FLAT, Duration.ofMinutes(1))));

    @TempDir
    Path folder;

    private static List<byte[]> records(Excerpt excerpt, String bed, Damage damage) {
        Path file = Path.of(System.getenv("RITMO_SHARED"), "data", excerpt.record());
        try (Recording recording = Recording.open(file, Recording.Options.NONE, warning -> {})) {
            FrameSource frames = damage.applyTo(recording.frames(Instant.EPOCH, Duration.ofMillis(250)), "bed", 1);
            return Stream.generate(frames::next)
                    .takeWhile(frame ->
                            frame != null && frame.chunks().get(0).startMicros() < excerpt.to() * Micros.SECOND)
                    .filter(frame -> frame.chunks().get(0).startMicros() >= excerpt.from() * Micros.SECOND)
                    .map(frame -> Encoding.PROTOBUF.encode(new Frame(bed, "", frame.chunks())))
                    .toList();
        }
    }

    private static List<AlertEvent> raised(Pipeline pipeline, String bed) throws IOException {
        List<AlertEvent> raised = new ArrayList<>();
        for (String json : pipeline.eventsUntilSilence(bed)) {
            if (EventJson.decode(json.getBytes(UTF_8)) instanceof AlertEvent alert
                    && alert.state() == AlertEvent.State.RAISED
                    && alert.priority() == AlertEvent.Priority.HIGH) {
                raised.add(alert);
            }
        }
        return raised;
    }

    @Test
    void damageNeitherHidesNorAddsAnUrgentAlertNorMovesItByMoreThanSixSeconds() throws Exception {
        try (EmbeddedBroker broker = EmbeddedBroker.start(0, Map.of());
                Pipeline pipeline = new Pipeline(broker.address(), folder, "{}")) {
            for (Excerpt excerpt : EXCERPTS) {
                for (String bed : List.of("clean " + excerpt.rule(), "damaged " + excerpt.rule())) {
                    pipeline.send(
                            bed,
                            records(
                                    excerpt,
                                    bed,
                                    bed.startsWith("clean")
                                            ? Damage.NONE
                                            : excerpt.more().and(DAMAGE)));
                }
            }
            for (Excerpt excerpt : EXCERPTS) {
                List<AlertEvent> clean = raised(pipeline, "clean " + excerpt.rule());
                List<AlertEvent> damaged = raised(pipeline, "damaged " + excerpt.rule());
                assertThat(clean).extracting(AlertEvent::rule).containsExactly(excerpt.rule());
                assertThat(damaged).extracting(AlertEvent::rule).containsExactly(excerpt.rule());
                assertThat(damaged.get(0).at()).isCloseTo(clean.get(0).at(), within(6, ChronoUnit.SECONDS));
            }
        }
    }
}
