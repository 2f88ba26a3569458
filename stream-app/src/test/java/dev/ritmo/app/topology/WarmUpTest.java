package dev.ritmo.app.topology;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ritmo.app.config.Config;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class WarmUpTest {

    /** 125 frames are 30 s, and a snapshot comes at 24. Each of four channels has a window of 10 s every 2 s. */
    @Test
    void theMadeUpBedGetsItsWindowsUntilItIsNoLongerWanted() {
        AtomicInteger asked = new AtomicInteger();

        long events = WarmUp.play(Config.defaults().engine(), () -> asked.incrementAndGet() <= 125);

        assertThat(asked).hasValue(126);
        assertThat(events).isGreaterThanOrEqualTo(4 * 10);
    }
}
