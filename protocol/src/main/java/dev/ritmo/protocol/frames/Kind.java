package dev.ritmo.protocol.frames;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What a channel records, which chooses the profile that analyses it. */
public enum Kind {
    ECG,
    EEG,
    RR,
    PCG,
    OTHER;

    private final String key = name().toLowerCase(Locale.ROOT);

    /** Returns the kind as frames, events and the configuration write it. */
    @JsonValue
    public String key() {
        return key;
    }

    /** Returns the kind of that name, in any case. */
    public static Optional<Kind> named(String name) {
        return Stream.of(values())
                .filter(kind -> kind.key.equalsIgnoreCase(name))
                .findFirst();
    }
}
