package dev.ritmo.cli;

import dev.ritmo.app.clock.Refusal;
import dev.ritmo.app.engine.BedEngine;
import dev.ritmo.app.engine.EngineSettings;
import dev.ritmo.app.engine.Output;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.ingest.recordings.RecordingException;
import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.frames.Frame;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** One recording's run through the engine, with an engine for each of its beds. */
final class Analysis {

    /** The events do not depend on it. */
    private static final Duration FRAME_LENGTH = Duration.ofSeconds(1);

    private final Recording recording;
    private final EngineSettings settings;
    private final Consumer<Event> sink;
    private final Map<String, BedEngine> engines = new TreeMap<>();
    private long events;
    private long refused;
    private String firstRefusal = "";

    Analysis(Recording recording, EngineSettings settings, Consumer<Event> sink) {
        this.recording = recording;
        this.settings = settings;
        this.sink = sink;
    }

    /** Runs to the end, or while the events are wanted, and returns any warnings. */
    List<String> run(Instant start, BooleanSupplier wanted) {
        FrameSource frames = recording.frames(start, FRAME_LENGTH);
        for (Frame frame = frames.next(); frame != null && wanted.getAsBoolean(); frame = frames.next()) {
            engines.computeIfAbsent(frame.bed(), bed -> new BedEngine(bed, settings, this::take))
                    .accept(frame, new byte[0]);
        }
        engines.values().forEach(BedEngine::finish);
        List<String> warnings = new ArrayList<>();
        if (refused > 0) {
            warnings.add(recording.file() + ": the monitor would not use " + refused + " of its frames; of the first, "
                    + firstRefusal);
        }
        if (events == 0) {
            warnings.add(recording.file() + ": it is shorter than one window; try ritmo measure");
        }
        return warnings;
    }

    private void take(Output output) {
        if (output instanceof Output.Publish publish) {
            events++;
            sink.accept(publish.event());
        } else if (output instanceof Output.Refuse refusal) {
            if (refusal.cause() == Refusal.OVER_LIMIT) {
                throw new RecordingException(recording.file(), refusal.detail());
            }
            firstRefusal = refused++ == 0 ? refusal.detail() : firstRefusal;
        }
    }
}
