package dev.ritmo.app.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.app.testing.Bedside;
import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Frame;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the wall clock does to a bed that stops sending. */
class SilenceTest {

    private static final List<Frame> FRAMES = Bedside.eventful().frames("bed", 250);

    @Test
    void silenceRaisesOneAlertByTheWallClockAndSamplesClearIt() {
        Run run = new Run().feed(FRAMES.subList(0, 80)).listen(10);
        assertThat(run.alerts()).isEmpty();
        run.listen(60).restart("").listen(60).feed(FRAMES.subList(80, 81));
        assertThat(run.alerts())
                .containsExactly(
                        "signal-lost condition-met 30.0 [C3, C4, O1]", "signal-lost recovered 30.0 [C3, C4, O1]");
    }

    @ParameterizedTest
    @CsvSource({"1, 40", "1, 100", "5, 40", "5, 100"})
    void aBedThatReturnsInRealTimeLosesNothing(int frameSeconds, int backAtSecond) {
        List<Frame> frames = Bedside.eventful().frames("bed", 1000 * frameSeconds);
        Run run = new Run().feed(frames.subList(0, 20 / frameSeconds)).listen(backAtSecond - 20);
        frames.subList(backAtSecond / frameSeconds, 120 / frameSeconds)
                .forEach(frame -> run.feed(List.of(frame)).listen(frameSeconds));

        assertThat(run.all(Output.Refuse.class)).isEmpty();
        assertThat(run.alerts()).contains("signal-lost recovered " + (double) backAtSecond + " [C3, C4, O1]");
        assertThat(run.all(MeasuresEvent.class))
                .last()
                .extracting(MeasuresEvent::end)
                .isEqualTo(Bedside.START.plusSeconds(120));
    }

    @Test
    void aDropoutIsOneAlert() {
        Run run = new Run().feed(FRAMES.subList(0, 60)).listen(25).feed(FRAMES.subList(160, 196));

        assertThat(run.all(AlertEvent.class))
                .extracting(AlertEvent::rule)
                .containsExactly("signal-lost", "signal-lost");
    }

    @Test
    void aStallChangesNoMeasure() {
        Run run = new Run()
                .feed(FRAMES.subList(0, 210))
                .listen(60)
                .feed(FRAMES.subList(210, FRAMES.size()))
                .finish();
        assertThat(run.all(MeasuresEvent.class))
                .isEqualTo(new Run().feed(FRAMES).all(MeasuresEvent.class));
    }

    @Test
    void silenceIsCountedAfreshAfterARestartAndFromWhenAFrameWasDue() {
        assertThat(new Run()
                        .feed(FRAMES.subList(0, 80))
                        .listen(9)
                        .restart("")
                        .listen(9)
                        .alerts())
                .isEmpty();
        assertThat(new Run()
                        .feed(Bedside.eventful().frames("bed", 30_000).subList(0, 1))
                        .listen(39)
                        .alerts())
                .isEmpty();
    }

    @Test
    void aBedThatHasLeftClearsItsAlertsAndKeepsNothing() {
        Run run =
                new Run("clock: {forgetAfter: 2m}").feed(FRAMES.subList(0, 420)).listen(125);
        assertThat(run.all(AlertEvent.class))
                .extracting(alert -> alert.evidence().reason().key())
                .containsExactly("condition-met", "condition-met", "departed", "departed");
        assertThat(run.engine().isEmpty()).isTrue();
    }
}
