package dev.ritmo.app.topology;

import dev.ritmo.app.config.Config;
import dev.ritmo.app.engine.EngineSettings;
import dev.ritmo.app.engine.Output;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.frames.Frame;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/** Beds and their waiting room on two stores, as a task has them, with no topology and no wall clock. */
final class StoredWard implements WaitingRoom.Beds {
    private static final EngineSettings SETTINGS = Config.defaults().engine();

    private final KeyValueStore<String, byte[]> bedStore;
    private final KeyValueStore<String, byte[]> waitingStore;
    private final WaitingRoom room;
    private final Map<String, StoredBed> beds = new TreeMap<>();
    private final List<Event> published = new ArrayList<>();

    StoredWard(Map<String, byte[]> bedEntries, Map<String, byte[]> waitingEntries) {
        bedStore = MemoryStores.of(bedEntries);
        waitingStore = MemoryStores.of(waitingEntries);
        room = new WaitingRoom(waitingStore, this, 1 << 20, 0);
    }

    /** Takes a frame that is keyed by its bed. It waits only behind others that are waiting. */
    void take(Frame frame) {
        if (room.holds(frame.bed())) {
            takeRerouted(frame);
        } else {
            admit(frame, ReceivedRecord.of(frame, ""));
        }
    }

    /** Takes a frame from another partition. It waits if it would leave a hole. */
    void takeRerouted(Frame frame) {
        room.offer(frame, ReceivedRecord.of(frame, ""), 0);
    }

    StoredBed bed(String name) {
        return beds.computeIfAbsent(name, unused -> new StoredBed(name, SETTINGS, bedStore));
    }

    /** Returns the events since the last call. */
    List<Event> drain() {
        List<Event> events = List.copyOf(published);
        published.clear();
        return events;
    }

    Map<String, byte[]> bedEntries() {
        return entriesOf(bedStore);
    }

    Map<String, byte[]> waitingEntries() {
        return entriesOf(waitingStore);
    }

    @Override
    public boolean reaches(Frame frame) {
        return bed(frame.bed()).reaches(frame);
    }

    /** No frame of these tests deserves a dead letter, and no channel a restart. */
    @Override
    public void admit(Frame frame, ReceivedRecord original) {
        StoredBed bed = bed(frame.bed());
        byte[] record = original.encode();
        bed.accept(frame, record);
        for (Output output : bed.commit(record)) {
            if (output instanceof Output.Publish publish) {
                published.add(publish.event());
            } else if (output instanceof Output.Refuse || output instanceof Output.Restarted) {
                throw new AssertionError("bed '" + frame.bed() + "' gave " + output);
            }
        }
    }

    private static Map<String, byte[]> entriesOf(KeyValueStore<String, byte[]> store) {
        Map<String, byte[]> entries = new TreeMap<>();
        try (KeyValueIterator<String, byte[]> all = store.all()) {
            all.forEachRemaining(entry -> entries.put(entry.key, entry.value));
        }
        return entries;
    }
}
