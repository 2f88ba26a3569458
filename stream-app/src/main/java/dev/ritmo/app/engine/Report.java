package dev.ritmo.app.engine;

import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Micros;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one window of one channel has for the bed: its measures, the changes that its samples confirmed, and for an ECG
 * lead where its beats may be. With a {@code montage}, its event is not yet whole or published.
 */
record Report(
        MeasuresEvent window,
        List<Found> changes,
        Heart.@Nullable Sighting sighting,
        @Nullable Montage montage) {

    /** A change on one channel. Others within {@code reachMicros} of it are the same change. */
    record Found(String channel, long atMicros, long reachMicros, double jsd, double threshold) {}

    long endMicros() {
        return Micros.of(window.end());
    }
}
