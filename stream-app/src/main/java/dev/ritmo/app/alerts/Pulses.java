package dev.ritmo.app.alerts;

import java.util.Map;
import java.util.TreeMap;

/**
 * The regular pulses of a bed's channels of arterial pressure and pleth. Only a pulse that is there now counts, so a
 * channel that is missing, silent or poor says nothing.
 */
final class Pulses {

    /** A regular pulse of so many a minute, seen at that time. */
    record Seen(long atMicros, double rate) {}

    /** Each channel is read once a second, on its own clock. */
    private static final long FRESH_MICROS = 1_100_000;

    private final Map<String, Seen> byChannel = new TreeMap<>();

    /** The state itself. */
    Map<String, Seen> byChannel() {
        return byChannel;
    }

    /** A rate of 0 is no regular pulse. */
    void observe(String channel, long atMicros, double rate) {
        byChannel.compute(channel, (unused, old) -> rate > 0 ? new Seen(atMicros, rate) : null);
    }

    /** The rate at a time, or 0. A weak pulse is missed more often than one is invented, so the highest is believed. */
    double rateAt(long micros) {
        double rate = 0;
        for (Seen seen : byChannel.values()) {
            rate = Math.abs(seen.atMicros() - micros) <= FRESH_MICROS ? Math.max(rate, seen.rate()) : rate;
        }
        return rate;
    }
}
