package dev.ritmo.protocol.frames;

import org.jspecify.annotations.Nullable;

/** Bytes that are not a usable frame. The message names the fault, and quotes no text from the bytes but a channel. */
public final class MalformedFrameException extends Exception {

    private static final long serialVersionUID = 1;

    MalformedFrameException(@Nullable String message) {
        super(message);
    }
}
