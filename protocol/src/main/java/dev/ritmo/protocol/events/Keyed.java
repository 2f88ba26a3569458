package dev.ritmo.protocol.events;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** An enum constant that JSON, YAML and metric labels write in lower case, with hyphens. */
public interface Keyed {

    /** Returns the constant's Java name. */
    String name();

    /** Returns the constant as it is written, such as {@code new-encounter}. */
    @JsonValue
    default String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
