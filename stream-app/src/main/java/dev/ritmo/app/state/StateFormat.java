package dev.ritmo.app.state;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import dev.ritmo.protocol.frames.Kind;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/** The bytes of a bed's state: one byte of format version, and then the {@link BedState} in CBOR. */
public final class StateFormat {

    /** Gives the hop of a channel's windows, which earlier formats counted time in. */
    public interface Hops {
        /** Returns the hop of the channel with that name and kind. */
        long micros(String channel, Kind kind);
    }

    private static final int VERSION = 2;

    /** Only components are stored. A record's method that looks like a getter must not become a field. */
    private static final ObjectMapper CBOR = CBORMapper.builder()
            .addModule(new JavaTimeModule())
            .visibility(PropertyAccessor.IS_GETTER, JsonAutoDetect.Visibility.NONE)
            .build();

    private StateFormat() {}

    /** Returns a state's bytes, in the present format. */
    public static byte[] encode(BedState state) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(VERSION);
        try {
            CBOR.writeValue(bytes, state);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Says whether a state is in an earlier format than the present one. */
    public static boolean isEarlier(byte[] bytes) {
        return bytes[0] < VERSION;
    }

    /**
     * Reads a state in this format or an earlier one.
     *
     * @throws IllegalStateException if a later release wrote it
     */
    public static BedState decode(String bed, byte[] bytes, Hops hops) {
        if (bytes[0] < 1 || bytes[0] > VERSION) {
            throw new IllegalStateException("the state of bed '" + bed + "' has format version " + bytes[0]
                    + ", but this release reads versions 1 to " + VERSION
                    + "; run the release that wrote it, or a later one");
        }
        try {
            return bytes[0] == VERSION
                    ? CBOR.readValue(bytes, 1, bytes.length - 1, BedState.class)
                    : CBOR.treeToValue(
                            FromVersion1.migrate(CBOR.readTree(bytes, 1, bytes.length - 1), hops), BedState.class);
        } catch (IOException e) {
            throw new UncheckedIOException("the state of bed '" + bed + "' is damaged", e);
        }
    }
}
