package dev.ritmo.protocol.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Something that the monitor found at a bed. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
    @JsonSubTypes.Type(value = MeasuresEvent.class, name = "measures"),
    @JsonSubTypes.Type(value = ChangeEvent.class, name = "change"),
    @JsonSubTypes.Type(value = AlertEvent.class, name = "alert"),
    @JsonSubTypes.Type(value = BeatsEvent.class, name = "beats")
})
public sealed interface Event permits MeasuresEvent, ChangeEvent, AlertEvent, BeatsEvent {

    /** Returns an identifier that is the same whenever the same samples are analysed. */
    String id();

    /** Returns the bed, which is also the Kafka record's key. */
    String bed();

    /** Returns the identifier of the event that these parts, in this order, tell from every other. */
    static String idOf(Object... parts) {
        try {
            StringBuilder text = new StringBuilder(128);
            for (Object part : parts) {
                // Names hold no control characters, so a zero byte separates them without ambiguity.
                text.append(part).append('\0');
            }
            byte[] hash =
                    MessageDigest.getInstance("SHA-256").digest(text.toString().getBytes(UTF_8));
            return HexFormat.of().formatHex(hash, 0, 16);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }
}
