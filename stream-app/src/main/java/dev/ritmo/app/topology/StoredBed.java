package dev.ritmo.app.topology;

import dev.ritmo.app.alerts.BedAlerts;
import dev.ritmo.app.engine.BedEngine;
import dev.ritmo.app.engine.EngineSettings;
import dev.ritmo.app.engine.Output;
import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.MalformedFrameException;
import java.time.Duration;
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

    /** Opens the bed as the store has it. */
    StoredBed(String bed, EngineSettings settings, KeyValueStore<String, byte[]> store) {
        journal = new Journal(store, bed);
        engine = new BedEngine(bed, settings, outputs::add);
        journal.read(engine::restore, this::replay);
        outputs.removeIf(output -> !isAlert(output));
    }

    /** Runs the engine on a frame. Nothing is stored until {@link #commit}. */
    void accept(Frame frame, byte[] original) {
        engine.accept(frame, original);
    }

    /** Stores the frame just accepted, and returns what is to be published. */
    List<Output> commit(byte[] original) {
        return drain(hasAlert() || !journal.append(original, engine.channelCount()));
    }

    /** Lets time pass, stores any change, and returns what is to be published. */
    List<Output> elapse(Duration listened) {
        boolean changed = engine.elapse(listened);
        return drain(changed || hasAlert() || engine.isEmpty());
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
        }
        List<Output> drained = List.copyOf(outputs);
        outputs.clear();
        return drained;
    }

    private void replay(byte[] original) {
        try {
            engine.accept(Original.decode(original).frame(), original);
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
