package dev.ritmo.app.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ListeningClockTest {

    private final ListeningClock clock = new ListeningClock();

    @Test
    void itRunsWhileTheMonitorKeepsUpEvenAtASteadyLag() {
        IntStream.range(0, 101).forEach(probe -> {
            clock.observe(0, 7, 7, 500);
            clock.observe(1, 10 * probe, 10 * probe + 100, 500);
        });
        assertThat(clock.listenedMillis(0)).isEqualTo(50_000);
        assertThat(clock.listenedMillis(1)).isEqualTo(45_500);
    }

    @Test
    void itStandsStillWhileABacklogIsWorkedOffAndDoesNotJumpAfterwards() {
        IntStream.range(0, 100).forEach(probe -> clock.observe(0, 100 * probe, 10_000 + probe, 500));
        assertThat(clock.listenedMillis(0)).isZero();
        clock.observe(0, 10_100, 10_100, 600_000);
        assertThat(clock.listenedMillis(0)).isEqualTo(1000);
    }
}
