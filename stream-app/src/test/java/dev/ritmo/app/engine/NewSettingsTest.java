package dev.ritmo.app.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ritmo.app.testing.Bedside;
import dev.ritmo.app.testing.Ecg;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A restart under other settings, in the middle of an episode that only the old ones could have ended. */
class NewSettingsTest {
    private static Run restartAt(int second, Ecg ecg, String yaml) {
        List<Frame> frames = ecg.frames(1000);
        // The second restart comes before any window, so whatever the first found out must have been saved.
        return new Run()
                .feed(frames.subList(0, second))
                .restart(yaml)
                .restart(yaml)
                .feed(frames.subList(second, frames.size()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{beats: false}", "{window: 1s, hop: 1s}"})
    void anAsystoleEndsWhenBeatsAreNoLongerSought(String ecgProfile) {
        Run run = restartAt(45, new Ecg(250).sinus(30, 60).standstill(40), "profiles: {ecg: " + ecgProfile + "}");

        assertThat(run.alerts())
                .filteredOn(alert -> alert.startsWith("asystole"))
                .map(alert -> alert.split(" ")[1])
                .containsExactly("condition-met", "rule-changed");
        assertThat(run.engine().activeAlerts()).isEmpty();
    }

    @Test
    void fibrillationEndsWhenItsWindowsHaveBecomeTooShortToShowIt() {
        Run run = restartAt(90, new Ecg(250).fibrillatingAtria(120), "profiles: {rr: {window: 10s}}");

        assertThat(run.alerts())
                .map(alert -> alert.replaceAll(" \\d.*", ""))
                .containsExactly("af condition-met", "af rule-changed");
    }

    @Test
    void aLongerRrWindowKeepsTheEpisodeAndMissesNoHop() {
        Run run = restartAt(330, new Ecg(125).fibrillatingAtria(360), "profiles: {rr: {window: 10m}}");

        assertThat(run.alerts()).singleElement().asString().startsWith("af condition-met");
        List<MeasuresEvent> windows = run.all(MeasuresEvent.class).stream()
                .filter(window -> window.kind() == Kind.RR)
                .toList();
        assertThat(IntStream.range(1, windows.size())
                        .mapToObj(i -> Duration.between(
                                windows.get(i - 1).end(), windows.get(i).end())))
                .containsOnly(Duration.ofSeconds(2));
        MeasuresEvent last = windows.get(windows.size() - 1);
        assertThat(Bedside.secondsOf(last.end())).isGreaterThan(355);
        // Only five minutes were held at the restart, and the window says so.
        assertThat(Bedside.secondsOf(last.start())).isCloseTo(30, within(1.0));
    }
}
