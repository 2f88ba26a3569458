package dev.ritmo.app.config;

/** A configuration that cannot be used. The message names the file and the key. */
public final class ConfigException extends RuntimeException {

    private static final long serialVersionUID = 1;

    /** Names a fault. */
    public ConfigException(String message) {
        super(message);
    }
}
