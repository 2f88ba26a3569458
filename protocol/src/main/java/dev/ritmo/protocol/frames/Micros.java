package dev.ritmo.protocol.frames;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.TimeUnit;

/** Converts between {@code java.time} and the microseconds since 1970 that frames use. */
public final class Micros {

    /** The microseconds in a second. */
    public static final long SECOND = 1_000_000;

    private Micros() {}

    /** Returns the microseconds from 1970 to an instant. */
    public static long of(Instant instant) {
        return of(Duration.between(Instant.EPOCH, instant));
    }

    /** Returns the whole microseconds in a duration. */
    public static long of(Duration duration) {
        return TimeUnit.MICROSECONDS.convert(duration);
    }

    /** Returns the instant so many microseconds after 1970 began. */
    public static Instant toInstant(long micros) {
        return Instant.EPOCH.plus(micros, ChronoUnit.MICROS);
    }
}
