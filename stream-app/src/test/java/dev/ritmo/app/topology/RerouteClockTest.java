package dev.ritmo.app.topology;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.app.topology.RerouteClock.Position;
import java.util.List;
import org.junit.jupiter.api.Test;

class RerouteClockTest {

    private final RerouteClock clock = new RerouteClock();

    @Test
    void itWaitsForEveryPartitionOfTheInputAndThenForItsOwn() {
        Position idle = new Position(0, 0);

        clock.observe(1000, List.of(idle, new Position(3, 9)), List.of(idle, idle));
        assertThat(clock.untilMillis(0)).isZero();

        clock.observe(2000, List.of(idle, new Position(9, 12)), List.of(new Position(0, 6), idle));
        assertThat(List.of(clock.untilMillis(0), clock.untilMillis(1))).containsExactly(0L, 1000L);

        clock.observe(3000, List.of(idle, new Position(12, 12)), List.of(new Position(6, 9), idle));
        assertThat(List.of(clock.untilMillis(0), clock.untilMillis(1))).containsExactly(1000L, 3000L);
    }
}
