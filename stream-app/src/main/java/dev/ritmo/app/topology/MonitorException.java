package dev.ritmo.app.topology;

import dev.ritmo.app.config.Config;

/** The monitor cannot start or go on. The message says why in one line, and quotes no secret from the environment. */
public final class MonitorException extends RuntimeException {

    private static final long serialVersionUID = 1;

    MonitorException(String message) {
        super(message);
    }

    /** Names the deepest cause, which in Kafka's chains of exceptions is the one that helps. */
    static MonitorException of(String what, Throwable failure, Config config) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        String message = cause.getMessage() == null
                ? cause.toString()
                : cause.getClass().getSimpleName() + ": " + cause.getMessage();
        return new MonitorException(what + ": " + config.redact(message));
    }
}
