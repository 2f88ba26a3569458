package dev.ritmo.protocol.feeds;

import dev.ritmo.protocol.frames.Frame;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a record held. One with only numerics or alarms has neither frames nor a fault.
 *
 * @param frames its usable waves; those of one bed are in order of time
 * @param fault why the rest could not be used, if any could not
 * @param converted false if the record was itself a native frame
 */
public record Decoded(List<Frame> frames, @Nullable Fault fault, boolean converted) {
    /** What is wrong with a record. */
    public enum Cause {
        /** It breaks its format's rules. */
        MALFORMED,
        /** It is of a type or in a character set that is not read. */
        UNSUPPORTED,
        /** It is too large. */
        OVER_LIMIT
    }

    /** A cause, and a sentence that quotes nothing of the record but a channel's name. */
    public record Fault(Cause cause, String detail) {}

    static Decoded refused(Cause cause, @Nullable String detail) {
        return new Decoded(List.of(), new Fault(cause, String.valueOf(detail)), true);
    }
}
