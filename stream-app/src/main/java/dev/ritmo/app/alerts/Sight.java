package dev.ritmo.app.alerts;

import dev.ritmo.protocol.frames.Micros;

/**
 * How long a rule of high priority has been unable to judge one channel. A glimpse of good signal does not end that.
 *
 * @param blindMicros the time since it last had a long enough view
 * @param viewMicros the length of the view that it has now
 * @param cause why it last had none, in words
 */
record Sight(long blindMicros, long viewMicros, String cause) {

    static final Sight CLEAR = new Sight(0, 0, "");

    /** The shipped rules need about this long to see a lethal rhythm. */
    private static final long LONG_ENOUGH_MICROS = 5 * Micros.SECOND;

    Sight after(boolean blind, long stepMicros, String why) {
        if (blind) {
            return new Sight(blindMicros + viewMicros + stepMicros, 0, why);
        }
        return blindMicros == 0 || viewMicros + stepMicros >= LONG_ENOUGH_MICROS
                ? CLEAR
                : new Sight(blindMicros, viewMicros + stepMicros, cause);
    }
}
