package dev.ritmo.lab.load;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class ColdStartTest {

    private static double behind(Reading... readings) {
        return ColdStart.secondsBehind(List.of(readings), Instant.ofEpochSecond(100), Instant.ofEpochSecond(150));
    }

    private static Reading reading(int dueSeconds, double millis) {
        return new Reading(Instant.ofEpochSecond(dueSeconds), millis);
    }

    @Test
    void theMonitorIsBehindUntilTheLastLateWindowIsRead() {
        assertThat(behind(reading(110, 6000), reading(112, 100), reading(114, 500), reading(160, 499)))
                .isEqualTo(16);
    }

    @Test
    void withNoLateWindowItWasNeverBehind() {
        assertThat(behind(reading(110, 499))).isZero();
    }

    @Test
    void aLateWindowNearTheEndMeansThatItNeverCaughtUp() {
        assertThat(behind(reading(110, 100), reading(150, 500))).isInfinite();
    }
}
