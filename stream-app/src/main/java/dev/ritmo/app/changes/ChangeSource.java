package dev.ritmo.app.changes;

import dev.ritmo.app.state.StagesState;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.signal.changes.ChangeDetector;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A channel's change detector, with whatever feeds it. */
public sealed interface ChangeSource permits WaveChangeFeed, BeatChangeFeed {

    /** Returns the detector. */
    ChangeDetector detector();

    /** Returns the state. */
    StagesState.Changes save();

    /** Gives a new source a saved state, unless that was made under other settings. */
    void restore(StagesState.Changes saved);

    /** Returns the detector's curve, once it has one. */
    default MeasuresEvent.@Nullable Divergence divergence() {
        OptionalDouble jsd = detector().divergence();
        return jsd.isPresent()
                ? new MeasuresEvent.Divergence(jsd.getAsDouble(), detector().threshold())
                : null;
    }
}
