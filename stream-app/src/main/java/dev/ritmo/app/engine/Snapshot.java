package dev.ritmo.app.engine;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import dev.ritmo.app.alerts.BedAlerts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A bed's whole state. It is stored as one byte of format version and then CBOR.
 *
 * <p>The CBOR's field names are the component names of this record and of the records in it, so renaming one changes
 * the format. That needs a new version, and a migration from every earlier one.
 */
record Snapshot(
        long frames,
        Encounters.Saved encounters,
        Map<String, ChannelMonitor.Saved> channels,
        Map<Long, byte[]> originals,
        List<Report> waiting,
        List<SharedChanges.Group> changes,
        BedAlerts.Saved alerts,
        Heart.@Nullable Saved heart) {

    private static final int VERSION = 1;

    private static final ObjectMapper CBOR =
            CBORMapper.builder().addModule(new JavaTimeModule()).build();

    byte[] encode() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(VERSION);
        try {
            CBOR.writeValue(bytes, this);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static Snapshot decode(String bed, byte[] bytes) {
        if (bytes[0] != VERSION) {
            throw new IllegalStateException("the state of bed '" + bed + "' has format version " + bytes[0]
                    + ", but this release reads version " + VERSION
                    + "; run the release that wrote it, or a later one");
        }
        try {
            return CBOR.readValue(bytes, 1, bytes.length - 1, Snapshot.class);
        } catch (IOException e) {
            throw new UncheckedIOException("the state of bed '" + bed + "' is damaged", e);
        }
    }
}
