package dev.ritmo.app.config;

import org.apiguardian.api.API;

/** A configuration that cannot be used. The message names the file and the key. */
@API(status = API.Status.STABLE)
public final class ConfigException extends RuntimeException {

    private static final long serialVersionUID = 1;

    /** Names a fault. */
    public ConfigException(String message) {
        super(message);
    }
}
