package dev.ritmo.lab.load;

import java.time.Duration;

/**
 * The former name of {@link PassThrough}.
 *
 * @deprecated use {@link PassThrough}
 */
@Deprecated
public record Floor(Latencies latencies, double recordsASecond) {

    /** Measures each figure for about so long, after as much warm-up. */
    public static Floor measure(Bench bench, Duration duration) throws InterruptedException {
        PassThrough measured = PassThrough.measure(bench, duration);
        return new Floor(measured.latencies(), measured.recordsASecond());
    }
}
