package dev.ritmo.app.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.DOUBLE;

import dev.ritmo.app.alerts.BedAlerts;
import dev.ritmo.app.testing.Bedside;
import dev.ritmo.app.testing.Ecg;
import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.events.ChangeEvent;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.resampling.Resampler;
import java.util.List;
import java.util.Random;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The default rules on feeds as they really are: with lost frames, invalid samples, hum, loose leads and odd clocks. */
class DamagedSignalTest {

    private static Run run(List<Frame> frames) {
        return new Run().feed(frames).finish();
    }

    private static Run run(Ecg ecg) {
        return run(ecg.frames(250));
    }

    /** Never the first, so that the recording starts when it did. */
    private static List<Frame> losing(double share, List<Frame> frames) {
        Random random = new Random(3);
        return frames.stream()
                .filter(frame -> frame == frames.get(0) || random.nextDouble() >= share)
                .toList();
    }

    private static List<Frame> moved(List<Frame> frames, ToLongFunction<Chunk> micros) {
        return frames.stream()
                .map(frame -> new Frame(
                        "bed",
                        "",
                        frame.chunks().stream()
                                .map(chunk ->
                                        chunk.moved(chunk.channel(), chunk.startMicros() + micros.applyAsLong(chunk)))
                                .toList()))
                .toList();
    }

    private static Ecg.Fault hum(double mainsHz, double amplitude) {
        return (lead, at, value) -> value + amplitude * Math.sin(2 * Math.PI * (mainsHz + 0.07) * at + lead);
    }

    private static List<Frame> damaged(String damage, Ecg ecg) {
        Random random = new Random(4);
        return switch (damage) {
            case "lost frames" -> losing(0.05, ecg.frames(250));
            case "lost seconds" -> losing(0.05, ecg.frames(1000));
            case "invalid samples" ->
                ecg.alter(0, 200, (lead, at, value) -> random.nextDouble() < 0.02 ? Double.NaN : value)
                        .frames(250);
            case "hum at 50 Hz" -> ecg.alter(0, 200, hum(50, 0.4)).frames(250);
            case "hum at 60 Hz" -> ecg.alter(10, 200, hum(60, 1)).frames(250);
            case "skew" ->
                moved(ecg.frames(250), chunk -> chunk.channel().name().equals("V1") ? 350_000 : 0);
            default -> {
                Ecg.Fault fault = damage.equals("faint noise")
                        ? (lead, at, value) -> 0.01 * random.nextGaussian()
                        : HeartRhythmTest.fault(damage);
                yield ecg.alter(20, 200, (lead, at, value) -> lead == 1 ? fault.apply(1, at, value) : value)
                        .frames(250);
            }
        };
    }

    static Stream<String> damages() {
        return Stream.of(
                "lost frames",
                "lost seconds",
                "invalid samples",
                "hum at 50 Hz",
                "hum at 60 Hz",
                "skew",
                "flat",
                "gap",
                "rail",
                "hum",
                "noise",
                "faint noise");
    }

    private static List<String> physiological(Run run) {
        return run.raisings()
                .filter(alert -> !alert.technical())
                .map(AlertEvent::rule)
                .toList();
    }

    @ParameterizedTest
    @MethodSource("damages")
    void fibrillationIsRaisedWithinTenSecondsAndClears(String damage) {
        Run run =
                run(damaged(damage, new Ecg(250).sinus(40, 70).fibrillation(30).sinus(30, 70)));
        assertThat(physiological(run)).containsExactly("ventricular");
        assertThat(run.raisedAt("ventricular").get(0)).isBetween(44.0, 51.0);
        assertThat(run.engine().activeAlerts()).noneMatch(alert -> alert.rule().equals("ventricular"));
    }

    @ParameterizedTest
    @MethodSource("damages")
    void asystoleIsRaisedWithinEightSecondsOfTheLastBeat(String damage) {
        Run run = run(damaged(damage, new Ecg(250).sinus(40, 60).standstill(30)));
        assertThat(physiological(run)).containsExactly("asystole");
        assertThat(run.raisedAt("asystole").get(0)).isBetween(43.3, 47.3);
    }

    @ParameterizedTest
    @MethodSource("damages")
    void anOrdinaryRhythmKeepsItsRateAndRaisesOnlyWhatNamesTheLead(String damage) {
        Run run = run(damaged(damage, new Ecg(250).sinus(120, 72)));
        assertThat(run.raisings())
                .allMatch(alert ->
                        alert.rule().equals("signal-poor") && alert.channels().equals(List.of("V1")));
        assertThat(run.raised()).hasSize(damage.matches("flat|gap|rail|hum|noise|faint noise") ? 1 : 0);
        List<Double> rates = run.all(MeasuresEvent.class).stream()
                .filter(window -> window.kind() == Kind.RR && Bedside.secondsOf(window.end()) > 40)
                .map(window -> window.values().get("hr"))
                .toList();
        assertThat(rates)
                .filteredOn(rate -> rate != null && Math.abs(rate - 72) < 2)
                .hasSizeGreaterThan(rates.size() * 9 / 10);
    }

    @ParameterizedTest
    @CsvSource({"35,bradycardia", "160,tachycardia"})
    void aRateIsRaisedThroughLostFrames(int perMinute, String rule) {
        assertThat(run(damaged("lost frames", new Ecg(250).sinus(30, 70).sinus(60, perMinute)))
                        .raised())
                .containsExactly(rule);
    }

    @Test
    void atrialFibrillationIsRaisedThroughLostFrames() {
        assertThat(run(damaged("lost frames", new Ecg(250).sinus(30, 70).fibrillatingAtria(120)))
                        .raised())
                .containsExactly("af");
    }

    @Test
    void lostTimeIsNeitherAnIntervalNorAPause() {
        // Each loss swallows two beats of a heart that beats every 1.2 s, and leaves 3.6 s between those around it.
        Ecg ecg = new Ecg(250).sinus(90, 50);
        IntStream.of(20, 40, 60)
                .forEach(beat -> ecg.alter(1.2 * beat, 1.2 * beat + 2, (lead, at, value) -> Double.NaN));
        Run run = run(ecg);
        assertThat(run.raised()).isEmpty();
        assertThat(run.all(MeasuresEvent.class))
                .filteredOn(window -> window.kind() == Kind.RR)
                .allSatisfy(window -> {
                    assertThat(window.values().get("pause")).isLessThan(1.8);
                    assertThat(window.quality().spikeFraction()).isZero();
                });
    }

    @Test
    void aLeadThatIsOffDoesNotHoldAnEpisodeOpen() {
        Ecg ecg = new Ecg(250)
                .sinus(20, 70)
                .fibrillation(30)
                .sinus(40, 70)
                .alter(10, 35, (lead, at, value) -> lead == 0 ? 0 : value)
                .alter(40, 100, (lead, at, value) -> lead == 1 ? 0 : value);
        Run run = run(ecg);
        assertThat(physiological(run)).containsExactly("ventricular");
        assertThat(run.engine().activeAlerts())
                .extracting(BedAlerts.Active::rule)
                .containsExactly("signal-poor");
    }

    @Test
    void fibrillationIsFoundFromTheFirstSecondsAndAfterAClockStep() {
        assertThat(run(new Ecg(250).fibrillation(20)).raisedAt("ventricular"))
                .singleElement(DOUBLE)
                .isLessThanOrEqualTo(10);
        long step = Micros.of(Bedside.START.plusSeconds(30));
        Run stepped = run(moved(
                new Ecg(250).sinus(30, 70).fibrillation(20).frames(250),
                chunk -> chunk.startMicros() >= step ? 3600 * Micros.SECOND : 0));
        assertThat(stepped.raisedAt("ventricular")).singleElement(DOUBLE).isLessThanOrEqualTo(3640);
    }

    @Test
    void aHeartThatStopsAtAClockStepIsHeldAgainstTheComplexesBeforeIt() {
        long step = Micros.of(Bedside.START.plusSeconds(30));
        Run run = run(moved(
                new Ecg(250).sinus(30, 60).standstill(20).frames(250),
                chunk -> chunk.startMicros() >= step ? -3600 * Micros.SECOND : 0));
        assertThat(run.raisedAt("asystole")).singleElement(DOUBLE).isLessThanOrEqualTo(38 - 3600);
    }

    @Test
    void fibrillationDoesNotHideTheAsystoleThatFollowsIt() {
        Run run = run(new Ecg(250).sinus(30, 60).fibrillation(30).standstill(20));
        assertThat(run.raised()).containsExactly("ventricular", "asystole");
        assertThat(run.raisedAt("asystole").get(0)).isLessThanOrEqualTo(68.3);
    }

    @Test
    void aHeartThatStopsUnderTheConvertersStepIsAsystoleAndNotAFlatLead() {
        Random random = new Random(5);
        Run run = run(new Ecg(250)
                .sinus(30, 60)
                .standstill(60)
                .alter(30, 91, (lead, at, value) -> 0.0018 * random.nextGaussian())
                .alter(0, 91, (lead, at, value) -> Math.rint(value * 200) / 200));
        assertThat(run.alerts()).singleElement().asString().startsWith("asystole condition-met");
    }

    @ParameterizedTest
    @ValueSource(ints = {50, 64, 100, 125})
    void aSlowDeviceKeepsItsComplexes(int rateHz) {
        Run run = run(new Ecg(rateHz).sinus(90, 67));
        assertThat(run.raised()).isEmpty();
        assertThat(run.all(MeasuresEvent.class))
                .filteredOn(window -> window.kind() == Kind.ECG)
                .allMatch(window -> window.quality().spikeFraction() == 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {25, 45})
    void aRateThatIsTooLowIsAnnouncedAsSuch(int rateHz) {
        assertThat(run(new Ecg(rateHz).sinus(31, 70)).raisings())
                .filteredOn(alert -> alert.rule().equals("cannot-analyse"))
                .singleElement()
                .satisfies(alert -> assertThat(alert.evidence().summary()).contains(rateHz + " Hz, which is too low"));
    }

    @Test
    void glimpsesOfGoodSignalDoNotEndBlindness() {
        Run run = run(new Ecg(250).sinus(90, 70).alter(20, 90, (lead, at, value) -> at % 10 < 4 ? value : Double.NaN));
        assertThat(run.raisedAt("cannot-analyse")).singleElement(DOUBLE).isLessThanOrEqualTo(24 + 30);
    }

    @Test
    void lostFramesMakeNoChangeAndHideNone() {
        double[] tone = IntStream.range(0, 30_000)
                .mapToDouble(i -> Math.sin(0.3 * i) + Math.sin(0.011 * i))
                .toArray();
        assertThat(run(losing(0.1, new Bedside().with("Cz", tone).frames("bed", 250)))
                        .all(ChangeEvent.class))
                .isEmpty();
        Run run = run(losing(
                0.05, new Bedside().with("Cz", Bedside.signal(1, 200, 80, 140)).frames("bed", 250)));
        assertThat(run.all(ChangeEvent.class).stream()
                        .mapToDouble(change -> Bedside.secondsOf(change.at()))
                        .toArray())
                .containsExactly(new double[] {80, 140}, within(1.0));
    }

    @Test
    void aLooseEegElectrodeIsOffAndNoSeizureButHumOverTheUsualSignalIsNeither() {
        double[] loose = Resampler.between(100, 250).resample(Bedside.steady(1, 160), 0, 40_000);
        double[] humming = loose.clone();
        for (int i = 25_000; i < loose.length; i++) {
            double hum = 200 * Math.sin(2 * Math.PI * 50.05 * i / 250);
            loose[i] = hum + 60 * Math.sin(0.08 * i);
            humming[i] += hum;
        }
        Run run = run(new Bedside()
                .with(new Channel("loose", Kind.EEG, "", 250), loose)
                .with(new Channel("humming", Kind.EEG, "", 250), humming)
                .frames("bed", 250));
        assertThat(run.raisings())
                .extracting(alert -> alert.evidence().summary())
                .containsExactly("loose is off (mains hum has replaced the signal)");
    }

    @ParameterizedTest
    @ValueSource(ints = {90, 1700})
    void damageMakesTheEventsDependOnNeitherFramingNorRestarts(int millis) {
        Random random = new Random(6);
        Ecg ecg = new Ecg(360)
                .sinus(40, 70)
                .fibrillation(15)
                .standstill(10)
                .sinus(25, 70)
                .alter(5, 70, hum(60, 0.3))
                .alter(12, 30, (lead, at, value) -> value + (random.nextDouble() < 0.01 ? 8 : 0))
                .alter(0, 90, (lead, at, value) -> random.nextDouble() < 0.005 || at % 7 < 0.3 ? Double.NaN : value)
                .alter(72, 90, (lead, at, value) -> lead == 1 ? 0.01 * random.nextGaussian() : value);
        Run run = new Run();
        for (Frame frame : ecg.frames(millis)) {
            for (Chunk chunk : frame.chunks()) {
                run.feed(List.of(new Frame("bed", "", List.of(chunk))));
                if (random.nextInt(1500) < millis) {
                    run.restart("");
                }
            }
        }
        assertThat(run.finish().all(Event.class)).containsExactlyInAnyOrderElementsOf(run(ecg).all(Event.class));
    }
}
