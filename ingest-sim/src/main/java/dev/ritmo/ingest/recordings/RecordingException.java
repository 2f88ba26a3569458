package dev.ritmo.ingest.recordings;

import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;

/** A recording that cannot be used. The message names the file and the cause, in one line. */
public final class RecordingException extends RuntimeException {

    private static final long serialVersionUID = 1;

    private final boolean onlyAnnotations;

    /** Blames a file. */
    public RecordingException(Path file, String cause) {
        this(file, cause, false);
    }

    private RecordingException(Path file, String cause, boolean onlyAnnotations) {
        super(file + ": " + cause);
        this.onlyAnnotations = onlyAnnotations;
    }

    /** Says whether the file is sound, but holds annotations and no signal. */
    public boolean isOnlyAnnotations() {
        return onlyAnnotations;
    }

    /** An {@link IllegalArgumentException} is of a value that a frame could not hold, and so the file's fault too. */
    static RecordingException of(Path file, Exception failure) {
        if (failure instanceof NoSuchFileException missing) {
            return new RecordingException(
                    file,
                    file.toString().equals(missing.getFile())
                            ? "no such file"
                            : "it needs " + missing.getFile() + ", which is missing");
        }
        String cause = Objects.requireNonNullElse(failure.getMessage(), "it is cut short");
        return new RecordingException(
                file,
                failure instanceof AccessDeniedException ? "permission denied" : cause,
                failure instanceof NoSignalsException);
    }
}
