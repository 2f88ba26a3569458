package dev.ritmo.app.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.app.testing.Bedside;
import dev.ritmo.app.testing.Ecg;
import dev.ritmo.protocol.events.BeatsEvent;
import dev.ritmo.protocol.events.BeatsEvent.BeatClass;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Kind;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What kind each beat is found to be, and the rules that rest on that. */
class BeatClassesTest {

    private static Run run(Ecg ecg) {
        return new Run().feed(ecg.frames(250)).finish();
    }

    private static List<BeatClass> classes(Run run) {
        return run.all(BeatsEvent.class).stream()
                .flatMap(event -> event.classes().stream())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"1, 150, 0", "2, 150, 0", "5, 130, 1", "7, 150, 1", "7, 80, 0"})
    void wideBeatsAreVentricularAndFiveFastOnesAreARun(int count, int perMinute, int runs) {
        Run run = run(new Ecg(250).sinus(30, 60).ventricular(count, perMinute).sinus(20, 60));
        List<BeatClass> classes = classes(run);
        assertThat(classes).hasSize(50 + count);
        assertThat(classes.subList(4, 30)).containsOnly(BeatClass.NORMAL);
        assertThat(classes.subList(30, 30 + count)).containsOnly(BeatClass.VENTRICULAR);
        assertThat(run.raisedAt("ventricular-run")).hasSize(runs);
    }

    @Test
    void anEarlyBeatOfTheUsualShapeIsSupraventricular() {
        Run run = run(new Ecg(250).sinus(20, 60).sinus(0.6, 100).sinus(10, 60));
        assertThat(classes(run).subList(20, 23))
                .containsExactly(BeatClass.NORMAL, BeatClass.SUPRAVENTRICULAR, BeatClass.NORMAL);
    }

    @Test
    void pacedBeatsCountOnceAndPulsesThatCaptureNothingAreAsystole() {
        Ecg ecg = new Ecg(250).filteredPulses(40, true).filteredPulses(15, false);
        Run run = run(ecg);
        assertThat(classes(run)).hasSameSizeAs(ecg.beats());
        assertThat(classes(run).subList(8, 47)).containsOnly(BeatClass.PACED);
        assertThat(run.raised()).containsExactly("asystole");
        assertThat(run.raisedAt("asystole").get(0)).isBetween(44.0, 46.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {250, 500})
    void aNewbornsNarrowComplexesAreNotPacingPulses(int rateHz) {
        Ecg ecg = new Ecg(rateHz)
                .standstill(40)
                .alter(0, 41, (lead, at, value) -> value / 4 + Math.exp(-Math.pow((at % 0.5 - 0.25) / 0.006, 2) / 2));
        assertThat(classes(run(ecg))).hasSize(82).doesNotContain(BeatClass.PACED);
    }

    @Test
    void classesDependOnNeitherFramingNorRestarts() {
        Ecg ecg = new Ecg(250)
                .sinus(20, 60)
                .ventricular(6, 150)
                .filteredPulses(10, true)
                .filteredPulses(6, false)
                .sinus(10, 70);
        Bedside bedside = ecg.bedside().with(new Channel("ABP", Kind.OTHER, "mmHg", 125), ecg.pressure());
        Run run = new Run();
        bedside.frames("bed", 700).forEach(frame -> run.feed(List.of(frame)).restart(""));
        assertThat(run.finish().all(Event.class))
                .containsExactlyInAnyOrderElementsOf(
                        new Run().feed(bedside.frames("bed", 250)).finish().all(Event.class));
    }
}
