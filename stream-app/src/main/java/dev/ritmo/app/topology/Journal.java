package dev.ritmo.app.topology;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * One bed's state in the store: a snapshot, and a log of the records that came after it.
 *
 * <p>Rewriting whole windows at every commit would swamp the changelog. So a record costs one small entry, and a new
 * snapshot is written only when the log has grown to about 0.7 of one. The changelog then carries 2.5 times the input; a
 * longer log would save some of that, but a monitor that takes the bed over must replay it.
 * The log's slots are reused and never deleted. Each entry bears its snapshot's generation, which tells old from new.
 *
 * <pre>
 * bed \0 "head"      version (1 byte), generation (8 bytes), number of parts (4 bytes)
 * bed \0 "part" n    a part of the snapshot
 * bed \0 "log" n     generation (8 bytes), the record
 * </pre>
 */
final class Journal {

    private static final byte VERSION = 1;
    private static final char SEPARATOR = '\0';

    /** Well under the megabyte that a broker takes by default. */
    private static final int LARGEST_VALUE_BYTES = 512 * 1024;

    /** About what a channel's state grows to. A new bed's first snapshots are smaller, and say nothing of the next. */
    private static final long USUAL_CHANNEL_BYTES = 64 * 1024;

    /**
     * The log's length is drawn from this range anew each time, or beds that began together would all snapshot
     * together.
     */
    private static final double SHORTEST_LOG = 0.3;

    private static final double LONGEST_LOG = 1.1;

    private static final int LOG_SLOTS = 1024;

    private final KeyValueStore<String, byte[]> store;
    private final String bed;
    private long generation;
    private int parts;
    private long snapshotBytes;
    private int entries;
    private long logBytes;

    Journal(KeyValueStore<String, byte[]> store, String bed) {
        this.store = store;
        this.bed = bed;
    }

    static Set<String> beds(KeyValueStore<String, byte[]> store) {
        Set<String> beds = new TreeSet<>();
        try (KeyValueIterator<String, byte[]> all = store.all()) {
            all.forEachRemaining(entry -> beds.add(entry.key.substring(0, entry.key.indexOf(SEPARATOR))));
        }
        return beds;
    }

    /** Reads the snapshot, if there is one, and then each record after it. */
    void read(Consumer<byte[]> snapshot, Consumer<byte[]> record) {
        byte[] head = store.get(key("head"));
        if (head != null) {
            ByteBuffer fields = ByteBuffer.wrap(head);
            if (fields.get() != VERSION) {
                throw new IllegalStateException("the state of bed '" + bed + "' has format version " + head[0]
                        + ", but this release reads version " + VERSION
                        + "; run the release that wrote it, or a later one");
            }
            generation = fields.getLong();
            parts = fields.getInt();
            ByteArrayOutputStream whole = new ByteArrayOutputStream();
            for (int part = 0; part < parts; part++) {
                whole.writeBytes(requireNonNull(store.get(key("part" + part)), "a part of a snapshot is missing"));
            }
            snapshotBytes = whole.size();
            snapshot.accept(whole.toByteArray());
        }
        for (byte[] entry = nextEntry(); entry != null; entry = nextEntry()) {
            entries++;
            logBytes += entry.length;
            record.accept(Arrays.copyOfRange(entry, Long.BYTES, entry.length));
        }
    }

    /**
     * Appends a record of a bed with so many channels, unless it is time for a snapshot instead. Returns whether it
     * did.
     */
    boolean append(byte[] record, int channels) {
        double share = new SplittableRandom(((long) bed.hashCode() << Integer.SIZE) + generation)
                .nextDouble(SHORTEST_LOG, LONGEST_LOG);
        if (parts == 0
                || entries == LOG_SLOTS
                || record.length > LARGEST_VALUE_BYTES
                || (double) logBytes > share * (double) Math.max(snapshotBytes, channels * USUAL_CHANNEL_BYTES)) {
            return false;
        }
        byte[] entry = ByteBuffer.allocate(Long.BYTES + record.length)
                .putLong(generation)
                .put(record)
                .array();
        store.put(key("log" + entries++), entry);
        logBytes += entry.length;
        return true;
    }

    /** Replaces the snapshot and empties the log. The transaction makes its several writes one. */
    void snapshot(byte[] state) {
        int written = 0;
        for (int from = 0; from < state.length; from += LARGEST_VALUE_BYTES) {
            store.put(
                    key("part" + written++),
                    Arrays.copyOfRange(state, from, Math.min(state.length, from + LARGEST_VALUE_BYTES)));
        }
        for (int stale = written; stale < parts; stale++) {
            store.delete(key("part" + stale));
        }
        parts = written;
        snapshotBytes = state.length;
        entries = 0;
        logBytes = 0;
        store.put(
                key("head"),
                ByteBuffer.allocate(1 + Long.BYTES + Integer.BYTES)
                        .put(VERSION)
                        .putLong(++generation)
                        .putInt(parts)
                        .array());
    }

    void delete() {
        List<String> keys = new ArrayList<>();
        try (StringSerializer serializer = new StringSerializer();
                KeyValueIterator<String, byte[]> own = store.prefixScan(key(""), serializer)) {
            own.forEachRemaining(entry -> keys.add(entry.key));
        }
        keys.forEach(store::delete);
    }

    private byte @Nullable [] nextEntry() {
        byte[] entry = store.get(key("log" + entries));
        return entry != null && ByteBuffer.wrap(entry).getLong() == generation ? entry : null;
    }

    private String key(String name) {
        return bed + SEPARATOR + name;
    }
}
