package dev.ritmo.signal.measures;

import java.util.Locale;

/** The result of a measure: a finite number, or the reason why there is none. */
public sealed interface Estimate {

    /** Returns the number, or NaN if there is none. */
    default double orNaN() {
        return this instanceof Value known ? known.value() : Double.NaN;
    }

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
        /** The window holds invalid samples, or its gaps leave too little for the measure. */
        GAP,
        /** Every sample is the same, or nothing is left once the trend is removed. */
        FLAT,
        /** The window has too few samples for the measure's parameters. */
        SHORT,
        /** The window has too many samples for a measure whose time grows as their square. */
        LONG,
        /** There is no range of scales, or of time, over which the measure's law holds. */
        NO_SCALING,
        /** No part of the sound has a pitch. */
        UNVOICED,
        /** The window is poor, so a costly measure was not spent on it. */
        POOR,
        /** No two templates match, so sample entropy would be infinite. */
        NO_MATCHES,
        /** There has been no beat for a while, or no cycle of heart sounds. */
        NO_BEATS,
        /**
         * The measure is of beats and this is a waveform, or the other way round, or it is of several channels and this
         * is one.
         */
        NOT_APPLICABLE;

        /** Returns the reason as events write it, such as {@code no-matches}. */
        public String key() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
