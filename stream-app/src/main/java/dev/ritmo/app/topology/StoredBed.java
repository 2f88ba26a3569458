package dev.ritmo.app.topology;

import dev.ritmo.app.alerts.BedAlerts;
import dev.ritmo.app.engine.BedEngine;
import dev.ritmo.app.engine.EngineSettings;
import dev.ritmo.app.engine.Output;
import dev.ritmo.app.state.StateFormat;
import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.events.BeatsEvent;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.MalformedFrameException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * A bed's engine, kept in step with its {@link Journal}.
 *
 * <p>Every alert forces a snapshot, so the stored episodes are exactly those that were published, and replaying the log
 * yields no alert. If it does all the same, the rules have changed since, and the alert is new and must be published.
 */
final class StoredBed {

    private final Journal journal;
    private final BedEngine engine;
    private final List<Output> outputs = new ArrayList<>();

    /** Whether the stored snapshot is of an earlier format. The first commit replaces it. */
    private boolean migrated;

    /** Opens the bed as the store has it. */
    StoredBed(String bed, EngineSettings settings, KeyValueStore<String, byte[]> store) {
        journal = new Journal(store, bed);
        engine = new BedEngine(bed, settings, outputs::add);
        journal.read(this::restore, this::replay);
        List<Output> unpublished = migrated ? beatsAfterLastWindow() : List.of();
        outputs.removeIf(output -> !isAlert(output) && !unpublished.contains(output));
    }

    /**
     * The release that stored format 1 published beats only with a window of the RR channel, and this one does so every
     * second. So the replay may end with beats that have never gone out.
     */
    private List<Output> beatsAfterLastWindow() {
        List<Output> beats = new ArrayList<>();
        Instant published = Instant.MIN;
        for (Output output : outputs) {
            Event event = output instanceof Output.Publish publish ? publish.event() : null;
            if (event instanceof MeasuresEvent window && window.kind() == Kind.RR) {
                published = window.end();
                beats.clear();
            } else if (event instanceof BeatsEvent found
                    && !found.times().get(0).isBefore(published)) {
                beats.add(output);
            }
        }
        return beats;
    }

    private void restore(byte[] state) {
        migrated = StateFormat.isEarlier(state);
        engine.restore(state);
    }

    /** Runs the engine on a frame. Nothing is stored until {@link #commit}. */
    void accept(Frame frame, byte[] original) {
        engine.accept(frame, original);
    }

    /** Stores the frame just accepted, and returns what is to be published. */
    List<Output> commit(byte[] original) {
        return drain(migrated || hasAlert() || !journal.append(original, engine.channelCount()));
    }

    /** Lets time pass, stores any change, and returns what is to be published. */
    List<Output> elapse(Duration listened) {
        boolean changed = engine.elapse(listened);
        return drain(changed || migrated || hasAlert() || engine.isEmpty());
    }

    boolean reaches(Frame frame) {
        return engine.reaches(frame);
    }

    Map<String, Double> baselines(String channel) {
        return engine.baselines(channel);
    }

    boolean hasLeft() {
        return engine.isEmpty();
    }

    List<BedAlerts.Active> activeAlerts() {
        return engine.activeAlerts();
    }

    private List<Output> drain(boolean needsSnapshot) {
        if (engine.isEmpty()) {
            journal.delete();
        } else if (needsSnapshot) {
            journal.snapshot(engine.save());
            migrated = false;
        }
        List<Output> drained = List.copyOf(outputs);
        outputs.clear();
        return drained;
    }

    private void replay(byte[] original) {
        try {
            engine.accept(ReceivedRecord.decode(original).frame(), original);
        } catch (MalformedFrameException e) {
            throw new IllegalStateException("a stored frame no longer decodes", e);
        }
    }

    private boolean hasAlert() {
        return outputs.stream().anyMatch(StoredBed::isAlert);
    }

    static boolean isAlert(Output output) {
        return output instanceof Output.Publish publish && publish.event() instanceof AlertEvent;
    }
}
