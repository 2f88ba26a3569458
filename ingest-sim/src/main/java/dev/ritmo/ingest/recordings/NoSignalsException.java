package dev.ritmo.ingest.recordings;

import java.io.IOException;

/** A sound file of annotations, with nothing to measure. */
final class NoSignalsException extends IOException {

    private static final long serialVersionUID = 1;

    NoSignalsException(String message) {
        super(message);
    }
}
