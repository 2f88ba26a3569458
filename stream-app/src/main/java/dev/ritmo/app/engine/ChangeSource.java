package dev.ritmo.app.engine;

import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.signal.changes.ChangeDetector;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A channel's change detector, with whatever feeds it. */
sealed interface ChangeSource permits ChangeFeed, BeatChangeFeed {

    /**
     * {@code basis} differs whenever the detector's state means something else, and {@code next} is where feeding goes
     * on.
     */
    record Saved(String basis, long next, ChangeDetector.Saved detector) {}

    ChangeDetector detector();

    Saved save();

    void restore(Saved saved);

    default MeasuresEvent.@Nullable Divergence divergence() {
        OptionalDouble jsd = detector().divergence();
        return jsd.isPresent()
                ? new MeasuresEvent.Divergence(jsd.getAsDouble(), detector().threshold())
                : null;
    }
}
