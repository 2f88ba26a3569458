package dev.ritmo.app.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.assertj.core.api.InstanceOfAssertFactories.DOUBLE;

import dev.ritmo.app.testing.Bedside;
import dev.ritmo.app.testing.Ecg;
import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.events.BeatsEvent;
import dev.ritmo.protocol.events.ChangeEvent;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.events.Quality;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The engine with its default rules, on ECG whose every beat is known. */
class HeartRhythmTest {

    private static Run run(Ecg ecg) {
        return new Run().feed(ecg.frames(1000)).finish();
    }

    private static List<Double> beats(Run run) {
        return run.all(BeatsEvent.class).stream()
                .flatMap(event -> event.times().stream())
                .map(Bedside::secondsOf)
                .toList();
    }

    private static List<MeasuresEvent> rr(Run run) {
        return run.all(MeasuresEvent.class).stream()
                .filter(window -> window.kind() == Kind.RR)
                .toList();
    }

    private static void assertFinds(Run run, Ecg ecg, double from, double tolerance) {
        assertThat(beats(run).stream()
                        .filter(at -> at > from)
                        .mapToDouble(Double::doubleValue)
                        .toArray())
                .containsExactly(
                        ecg.beats().stream()
                                .filter(at -> at > from)
                                .mapToDouble(Double::doubleValue)
                                .toArray(),
                        within(tolerance));
    }

    static Ecg.Fault fault(String name) {
        Random random = new Random(2);
        return (lead, at, value) -> switch (name) {
            case "flat" -> 0;
            case "gap" -> Double.NaN;
            case "rail" -> 5 + 0.002 * random.nextGaussian();
            case "hum" -> 0.4 * Math.sin(100 * Math.PI * at + 1) + 0.01 * random.nextGaussian();
            default -> value + 3 * random.nextGaussian();
        };
    }

    @ParameterizedTest
    @CsvSource({"125,60,1", "250,30,-1", "360,100,1e-3", "500,180,1000", "1000,220,-1"})
    void everyBeatIsFoundAtAnyRateSignAndUnit(int rateHz, int perMinute, double gain) {
        Ecg ecg = new Ecg(rateHz)
                .sinus(40, perMinute)
                .alter(0, 45, (lead, at, value) -> gain * (value + 0.5 * Math.sin(at)));
        Run run = run(ecg);

        assertFinds(run, ecg, 0, 0.03);
        assertThat(rr(run))
                .last()
                .satisfies(window -> assertThat(window.values().get("hr")).isCloseTo(perMinute, withinPercentage(0.5)));
    }

    @ParameterizedTest
    @ValueSource(ints = {125, 250, 1000})
    void aPacedBeatCountsOnce(int rateHz) {
        Ecg ecg = new Ecg(rateHz).sinus(20, 70).paced(40);
        Run run = run(ecg);

        assertFinds(run, ecg, 0, 0.1);
        assertThat(run.raised()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"flat", "gap", "rail", "hum", "noise"})
    void oneBadLeadCostsNoBeat(String name) {
        Ecg.Fault fault = fault(name);
        Ecg ecg = new Ecg(250)
                .sinus(60, 70)
                .alter(20, 61, (lead, at, value) -> lead == 0 ? fault.apply(0, at, value) : value);
        Run run = run(ecg);

        assertFinds(run, ecg, 21, 0.05);
        assertThat(run.all(AlertEvent.class)).allMatch(AlertEvent::technical);
    }

    @ParameterizedTest
    @CsvSource({"flat,OFF", "gap,OFF", "rail,SATURATED", "hum,OFF", "noise,NOISY"})
    void leadsThatComeOffAreAnnouncedWithTheirStateAndBeatsReturnWithThem(String name, Quality.State state) {
        Ecg ecg = new Ecg(250).sinus(110, 70).alter(20, 80, fault(name));
        Run run = run(ecg);
        assertThat(run.raised()).containsExactlyInAnyOrder("signal-poor", "cannot-analyse");
        assertThat(run.raisedAt("cannot-analyse")).singleElement(DOUBLE).isBetween(35.0, 20.0 + 30);
        assertThat(run.engine().activeAlerts()).isEmpty();
        assertThat(run.all(MeasuresEvent.class))
                .filteredOn(window -> window.kind() == Kind.ECG && Bedside.secondsOf(window.end()) == 50)
                .extracting(window -> window.quality().state())
                .containsExactly(state, state);
        assertFinds(run, ecg, 81, 0.05);
        assertThat(beats(run)).filteredOn(at -> at > 22 && at < 79).isEmpty();
        assertThat(rr(run))
                .noneMatch(window ->
                        window.values().get("pause") != null && window.values().get("pause") > 4);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 10})
    void aChangeOfGainIsNoAlert(double gain) {
        Ecg ecg = new Ecg(250).sinus(60, 70).alter(30, 61, (lead, at, value) -> gain * value);
        Run run = run(ecg);

        assertFinds(run, ecg, 36, 0.05);
        assertThat(run.raised()).isEmpty();
    }

    @Test
    void asystoleIsRaisedInSecondsAndLastsThroughMinutesOfPWaves() {
        Run run = run(new Ecg(250).sinus(30, 60).standstill(240).sinus(30, 60));

        assertThat(run.all(AlertEvent.class)).extracting(AlertEvent::rule).containsExactly("asystole", "asystole");
        assertThat(Bedside.secondsOf(run.all(AlertEvent.class).get(0).at())).isBetween(33.3, 35.6);
        assertThat(Bedside.secondsOf(run.all(AlertEvent.class).get(1).at())).isBetween(270.0, 285.0);
    }

    @Test
    void eachRhythmRaisesItsOwnRuleOnce() {
        Map.of(
                        "bradycardia", new Ecg(250).sinus(30, 70).sinus(60, 35),
                        "tachycardia", new Ecg(250).sinus(30, 70).sinus(60, 160),
                        "af", new Ecg(250).sinus(30, 70).fibrillatingAtria(120),
                        "ventricular", new Ecg(250).sinus(30, 70).fibrillation(60))
                .forEach((rule, ecg) -> {
                    Run run = run(ecg.sinus(60, 70));
                    assertThat(run.raised()).containsExactly(rule);
                    assertThat(run.engine().activeAlerts()).as(rule).isEmpty();
                });
    }

    @Test
    void theRrChannelFindsWhereFibrillationBegins() {
        assertThat(run(new Ecg(125).sinus(240, 70).fibrillatingAtria(200)).all(ChangeEvent.class))
                .filteredOn(change -> change.channels().contains("RR"))
                .singleElement()
                .satisfies(change -> assertThat(Bedside.secondsOf(change.at())).isCloseTo(240, within(10.0)));
    }

    @ParameterizedTest
    @ValueSource(ints = {70, 330, 7000})
    void theEventsDependOnNeitherFramingNorRestarts(int millis) {
        Ecg ecg = new Ecg(250)
                .sinus(100, 70)
                .fibrillatingAtria(120)
                .standstill(10)
                .fibrillation(20)
                .sinus(20, 70)
                .alter(50, 55, fault("gap"));
        List<Frame> frames = ecg.frames(millis).stream()
                .flatMap(frame -> frame.chunks().stream().map(chunk -> new Frame("bed", "", List.of(chunk))))
                .toList();
        Run run = new Run();
        for (int i = 0; i < frames.size(); i++) {
            run.feed(frames.subList(i, i + 1));
            if (i % (1 + frames.size() / 23) == 0) {
                run.restart("");
            }
        }

        assertThat(run.finish().all(Event.class)).containsExactlyInAnyOrderElementsOf(run(ecg).all(Event.class));
    }

    @Test
    void leadsWhoseWindowsEndAtDifferentTimesAreStillSearchedTogether() {
        Ecg ecg = new Ecg(250).sinus(60, 70);
        List<Frame> frames = new ArrayList<>(ecg.frames(100));
        IntStream.range(0, 7)
                .forEach(i -> frames.set(
                        i, new Frame("bed", "", frames.get(i).chunks().subList(0, 1))));
        Run run = new Run().feed(frames).finish();

        assertFinds(run, ecg, 0, 0.03);
        assertThat(run.all(BeatsEvent.class))
                .element(9)
                .extracting(BeatsEvent::leads)
                .isEqualTo(List.of("II", "V1"));
    }

    @Test
    void aLeadWithAWrongYearIsLeftOutAndANewClockIsFollowed() {
        Ecg ecg = new Ecg(250).sinus(60, 70);
        BiFunction<String, Long, List<Frame>> moved = (lead, days) -> ecg.frames(1000).stream()
                .map(frame -> new Frame(
                        "bed",
                        "",
                        frame.chunks().stream()
                                .map(chunk -> chunk.moved(
                                        chunk.channel(),
                                        chunk.startMicros()
                                                + (chunk.channel().name().matches(lead) ? days * 86_400_000_000L : 0)))
                                .toList()))
                .toList();

        assertFinds(new Run().feed(moved.apply("V1", 365L)).finish(), ecg, 0, 0.03);
        Run jumped =
                new Run().feed(ecg.frames(1000)).feed(moved.apply(".*", -1L)).finish();
        assertThat(beats(jumped)).filteredOn(at -> at < 0).hasSameSizeAs(ecg.beats());
        assertThat(rr(jumped)).filteredOn(window -> window.restart() != null).hasSize(1);
    }

    @Test
    void theChannelYieldsItsNameToADevicesAndLeavesWithTheLeads() {
        List<Frame> frames = new Ecg(250).sinus(40, 30).frames(1000);
        Frame breaths = new Frame(
                "bed",
                "",
                List.of(Chunk.of(
                        new Channel("RR", Kind.OTHER, "", 1), frames.get(20).startMicros(), 14)));
        Run run = new Run("clock: {forgetAfter: 1m}")
                .feed(frames.subList(0, 20))
                .feed(List.of(breaths))
                .feed(frames.subList(20, 40))
                .listen(90);

        assertThat(run.all(BeatsEvent.class).stream().map(BeatsEvent::channel).distinct())
                .containsExactly("RR", "RR (from ECG)");
        assertThat(run.engine().isEmpty()).isTrue();
        assertThat(run.engine().activeAlerts()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"rateHz: native", "window: 4s, hop: 1s", "window: 30s, hop: 24s", "window: 10s, hop: 10s"})
    void beatsAreFoundWhateverTheEcgsProfile(String profile) {
        Ecg ecg = new Ecg(500).sinus(70, 60);

        assertFinds(
                new Run("profiles: {all: {" + profile + "}}")
                        .feed(ecg.frames(1000))
                        .finish(),
                ecg,
                0,
                0.03);
    }

    @Test
    void anAsystoleEndsWhenTheLastLeadBecomesAnotherKindOfChannel() {
        List<Frame> frames = new Ecg(250).sinus(30, 60).standstill(40).frames(1000);
        List<Frame> relabelled = frames.subList(45, frames.size()).stream()
                .map(frame -> new Frame(
                        frame.bed(),
                        "",
                        frame.chunks().stream()
                                .map(chunk -> chunk.moved(
                                        new Channel(chunk.channel().name(), Kind.OTHER, "mV", 250),
                                        chunk.startMicros()))
                                .toList()))
                .toList();

        Run run = new Run().feed(frames.subList(0, 45)).feed(relabelled);

        assertThat(run.raised()).containsExactly("asystole");
        assertThat(run.engine().activeAlerts()).isEmpty();
    }
}
