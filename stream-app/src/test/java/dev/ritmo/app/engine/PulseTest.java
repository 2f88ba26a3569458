package dev.ritmo.app.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.app.testing.Bedside;
import dev.ritmo.app.testing.Ecg;
import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What an arterial pressure adds to the ECG, and that it never takes anything away. */
class PulseTest {

    private static Run run(String yaml, Ecg ecg, String name, double[] pressure) {
        return new Run(yaml)
                .feed(ecg.bedside()
                        .with(new Channel(name, Kind.OTHER, "mmHg", 125), pressure)
                        .frames("bed", 250))
                .finish();
    }

    private static Ecg silencedAt(double second, Ecg ecg) {
        Random random = new Random(1);
        return ecg.alter(second, 300, (lead, at, value) -> 0.01 * random.nextGaussian());
    }

    private static List<String> physiological(Run run) {
        return run.raisings()
                .filter(alert -> !alert.technical())
                .map(AlertEvent::rule)
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"ABP, auto, true", "line 2, true, true", "line 2, auto, false", "ABP, false, false"})
    void aRegularPulseMakesSilentLeadsTechnicalAndGivesTheRate(String name, String pulses, boolean sought) {
        Ecg ecg = silencedAt(30, new Ecg(250).sinus(80, 72));
        Run run = run("profiles: {other: {pulses: " + pulses + "}}", ecg, name, ecg.pressure());
        assertThat(run.raised()).isEqualTo(sought ? List.of("signal-poor", "cannot-analyse") : List.of("asystole"));
        assertThat(run.all(MeasuresEvent.class).stream()
                        .filter(window -> window.kind() == Kind.RR && Bedside.secondsOf(window.end()) > 45)
                        .map(window -> window.values().get("hr")))
                .isNotEmpty()
                .allMatch(rate -> sought ? Math.abs(rate - 72) < 2 : rate == null);
    }

    @Test
    void aHeartThatStopsIsRaisedAsSoonWithAPressureAsWithout() {
        Ecg ecg = new Ecg(250).sinus(30, 72).standstill(20);
        assertThat(run("", ecg, "ABP", ecg.pressure()).raisedAt("asystole"))
                .isNotEmpty()
                .isEqualTo(new Run().feed(ecg.frames(250)).raisedAt("asystole"));
    }

    @Test
    void aHeartThatStopsAfterItsLeadsHaveFallenSilentIsStillRaised() {
        Ecg ecg = silencedAt(20, new Ecg(250).sinus(50, 72).standstill(20));
        assertThat(run("", ecg, "ABP", ecg.pressure()).raisedAt("asystole"))
                .singleElement()
                .satisfies(at -> assertThat(at).isBetween(54.0, 60.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"flat", "noise", "invalid"})
    void aPoorPressureSuppressesNothing(String fault) {
        Ecg ecg = new Ecg(250).sinus(30, 72).fibrillation(20).standstill(20);
        Random random = new Random(2);
        double[] pressure = Arrays.stream(ecg.pressure())
                .map(unused -> fault.equals("flat") ? 0 : fault.equals("noise") ? random.nextGaussian() : Double.NaN)
                .toArray();
        assertThat(physiological(run("", ecg, "ABP", pressure))).contains("ventricular", "asystole");
    }

    @Test
    void aRegularPulseRefutesWhatLooksLikeFibrillation() {
        double[] pressure = new Ecg(250).sinus(60, 72).pressure();
        assertThat(physiological(run("", new Ecg(250).sinus(30, 72).fibrillation(30), "ABP", pressure)))
                .doesNotContain("ventricular");
    }

    @Test
    void aChangeOfRateAloneIsNoShiftInAPressure() {
        double[] pressure = new Ecg(250).sinus(150, 50).sinus(150, 135).pressure();
        List<Frame> frames = new Bedside()
                .with(new Channel("ABP", Kind.OTHER, "mmHg", 125), pressure)
                .frames("bed", 1000);
        String keen = "rules: {regularity-shift: {when: {measure: sampen, deviates: 5, minChange: 0.05}}}";
        assertThat(new Run("profiles: {other: {pulses: false, " + keen + "}}")
                        .feed(frames)
                        .raised())
                .containsExactly("regularity-shift");
        assertThat(new Run("profiles: {other: {" + keen + "}}").feed(frames).raised())
                .isEmpty();
    }
}
