package dev.ritmo.app.clock;

import dev.ritmo.protocol.events.Keyed;

/** Why a record went to the dead letters. */
public enum Refusal implements Keyed {
    /** It breaks its format's rules. */
    MALFORMED,
    /** It is of a type, a syntax or a character set that is not read. */
    UNSUPPORTED,
    /** It is past a stated limit. */
    OVER_LIMIT,
    /** Its time has been passed. */
    LATE,
    /** Its time, rate, unit or kind is new, and no other frames agree. */
    STRAY,
    /** The monitor failed on it. */
    INTERNAL
}
