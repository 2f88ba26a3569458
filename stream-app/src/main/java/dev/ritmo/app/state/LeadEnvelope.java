package dev.ritmo.app.state;

import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.beats.Envelope;
import dev.ritmo.signal.morphology.LeadWave;
import org.jspecify.annotations.Nullable;

/**
 * The last seconds of one ECG lead, as the search for beats reads them.
 *
 * @param wave the same seconds, for the shapes of the beats; null if the lead is not to be read
 */
public record LeadEnvelope(
        long endMicros, Envelope envelope, @Nullable LeadWave wave) {

    /** The time from one of an envelope's heights to the next. */
    public static final long INSTANT_MICROS = Micros.SECOND / Envelope.RATE_HZ;

    /** Returns the time of the first height. */
    public long startMicros() {
        return endMicros - envelope.height().length * INSTANT_MICROS;
    }
}
