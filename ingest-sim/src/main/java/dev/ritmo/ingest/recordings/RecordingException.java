package dev.ritmo.ingest.recordings;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A recording that cannot be used. The message names the file and the cause, in one line. */
public final class RecordingException extends RuntimeException {

    private static final long serialVersionUID = 1;

    /** Blames a file. */
    public RecordingException(Path file, String cause) {
        super(file + ": " + cause);
    }

    static RecordingException of(Path file, IOException failure) {
        if (failure instanceof NoSuchFileException missing) {
            return new RecordingException(
                    file,
                    file.toString().equals(missing.getFile())
                            ? "no such file"
                            : "it needs " + missing.getFile() + ", which is missing");
        }
        return new RecordingException(
                file,
                failure instanceof AccessDeniedException ? "permission denied" : String.valueOf(failure.getMessage()));
    }
}
