package dev.ritmo.app.topology;

import static java.util.Objects.requireNonNull;

import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.MalformedFrameException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Puts rerouted frames back in order.
 *
 * <p>Records with no key are spread over the partitions, and under a backlog one partition can be minutes ahead of another,
 * far beyond a sample clock's grace. So a frame that would leave a hole waits here, until the hole is filled or the whole
 * input has been read up to the time that it came. A frame that leaves no hole does not wait, and is not stored.
 *
 * <pre>
 * bed \0 serial number      version (1 byte), the record
 * </pre>
 */
final class WaitingRoom {
    /** What the room needs of the beds. */
    interface Beds {
        boolean reaches(Frame frame);

        void admit(Frame frame, ReceivedRecord original);
    }

    private static final byte VERSION = 1;

    /** Producers batch by partition, so an earlier frame may reach Kafka a little after a later one. */
    private static final long MARGIN_MILLIS = 500;

    private record Waiter(Frame frame, ReceivedRecord original, long startMicros, long serial, long sinceMillis) {
        long bytes() {
            return 2 * original.size()
                    + frame.chunks().stream()
                            .mapToLong(chunk -> 256 + 8L * chunk.samples().length)
                            .sum();
        }

        String key() {
            return frame.bed() + '\0' + serial;
        }
    }

    private final KeyValueStore<String, byte[]> store;
    private final Beds beds;
    private final long mostBytes;
    private final Map<String, Queue<Waiter>> queues = new TreeMap<>();
    private long serial;
    private long bytes;

    /** Opens the room as the store has it. Past {@code mostBytes}, the longest queue's first frame goes in early. */
    WaitingRoom(KeyValueStore<String, byte[]> store, Beds beds, long mostBytes, long nowMillis) {
        this.store = store;
        this.beds = beds;
        this.mostBytes = mostBytes;
        try (KeyValueIterator<String, byte[]> all = store.all()) {
            all.forEachRemaining(entry -> restore(entry.key, entry.value, nowMillis));
        }
    }

    boolean holds(String bed) {
        return queues.containsKey(bed);
    }

    void offer(Frame frame, ReceivedRecord original, long nowMillis) {
        Queue<Waiter> queue = queues.get(frame.bed());
        if ((queue == null || frame.startMicros() < queue.element().startMicros()) && beds.reaches(frame)) {
            beds.admit(frame, original);
        } else {
            byte[] record = original.encode();
            store.put(
                    seat(frame, original, serial, nowMillis).key(),
                    ByteBuffer.allocate(1 + record.length)
                            .put(VERSION)
                            .put(record)
                            .array());
        }
        admitDue(frame.bed(), Long.MIN_VALUE);
        while (bytes > mostBytes) {
            String longest = Collections.max(
                            queues.entrySet(),
                            Comparator.comparingInt(entry -> entry.getValue().size()))
                    .getKey();
            admitFirst(longest);
            admitDue(longest, Long.MIN_VALUE);
        }
    }

    /** Stops waiting for frames that would have come by now, given {@link Backlog#reroutedUntilMillis}. */
    void giveUp(long reroutedUntilMillis) {
        List.copyOf(queues.keySet()).forEach(bed -> admitDue(bed, reroutedUntilMillis - MARGIN_MILLIS));
    }

    private void admitDue(String bed, long cameBeforeMillis) {
        for (Queue<Waiter> queue = queues.get(bed); queue != null; queue = queues.get(bed)) {
            if (queue.element().sinceMillis() >= cameBeforeMillis
                    && !beds.reaches(queue.element().frame())) {
                return;
            }
            admitFirst(bed);
        }
    }

    private void admitFirst(String bed) {
        Queue<Waiter> queue = requireNonNull(queues.get(bed));
        Waiter first = queue.remove();
        if (queue.isEmpty()) {
            queues.remove(bed);
        }
        bytes -= first.bytes();
        store.delete(first.key());
        beds.admit(first.frame(), first.original());
    }

    private Waiter seat(Frame frame, ReceivedRecord original, long number, long nowMillis) {
        Waiter waiter = new Waiter(frame, original, frame.startMicros(), number, nowMillis);
        queues.computeIfAbsent(
                        frame.bed(),
                        unused -> new PriorityQueue<>(
                                Comparator.comparingLong(Waiter::startMicros).thenComparingLong(Waiter::serial)))
                .add(waiter);
        serial = Math.max(serial, number + 1);
        bytes += waiter.bytes();
        return waiter;
    }

    private void restore(String key, byte[] value, long nowMillis) {
        if (value[0] != VERSION) {
            throw new IllegalStateException(
                    "a waiting frame has format version " + value[0] + ", but this release reads version " + VERSION
                            + "; run the release that wrote it, or a later one");
        }
        ReceivedRecord original = ReceivedRecord.decode(Arrays.copyOfRange(value, 1, value.length));
        try {
            seat(original.frame(), original, Long.parseLong(key.substring(key.indexOf('\0') + 1)), nowMillis);
        } catch (MalformedFrameException e) {
            throw new IllegalStateException("a stored frame no longer decodes", e);
        }
    }
}
