package dev.ritmo.app.engine;

import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Micros;
import java.util.List;

/** What one window of one channel has for the bed: its measures, and the changes that its samples confirmed. */
record Report(MeasuresEvent window, List<Found> changes) {

    /** A change on one channel. Others within {@code reachMicros} of it are the same change. */
    record Found(String channel, long atMicros, long reachMicros, double jsd, double threshold) {}

    long endMicros() {
        return Micros.of(window.end());
    }
}
