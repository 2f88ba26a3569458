package dev.ritmo.app.engine;

import dev.ritmo.app.windows.MeasuredCycle;
import dev.ritmo.signal.measures.Estimate;
import dev.ritmo.signal.sounds.HeartSounds;
import java.util.Map;

/**
 * One cycle of a window of heart sounds, with its measures.
 *
 * @deprecated only {@link Method} returns it; {@link WindowAnalysis} returns a {@link MeasuredCycle}
 */
@Deprecated
public record CardiacCycle(HeartSounds.Cycle seconds, Map<String, Estimate> estimates) {

    /** Returns the measures that were taken of it. */
    public Values measured() {
        return Values.of(new MeasuredCycle(seconds, estimates).measured());
    }
}
