package dev.ritmo.signal.measures;

import java.util.Locale;

/** The result of a measure: a finite number, or the reason why there is none. */
public sealed interface Estimate {

    /** A finite result. */
    record Value(double value) implements Estimate {
        /** Refuses NaN and infinity, and writes -0 as 0. */
        public Value {
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException("an estimate must be finite, not " + value);
            }
            value += 0.0;
        }
    }

    /** Why a window has no result. */
    enum Undefined implements Estimate {
        /** The window holds invalid samples. */
        GAP,
        /** Every sample is the same, or nothing is left once the trend is removed. */
        FLAT,
        /** The window has too few samples for the measure's parameters. */
        SHORT,
        /** No two templates match, so sample entropy would be infinite. */
        NO_MATCHES,
        /** There has been no beat for a while. */
        NO_BEATS,
        /** The measure is of beats and this is a waveform, or the other way round. */
        NOT_APPLICABLE;

        /** Returns the reason as events write it, such as {@code no-matches}. */
        public String key() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
