package dev.ritmo.lab.runs;

import dev.ritmo.app.clock.Refusal;
import dev.ritmo.app.engine.BedEngine;
import dev.ritmo.app.engine.EngineSettings;
import dev.ritmo.app.engine.Output;
import dev.ritmo.ingest.recordings.RecordingException;
import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Micros;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** One recording's run through the engine, with an engine for each of its beds. */
public final class Analysis {

    /** The events do not depend on it. */
    public static final Duration FRAME_LENGTH = Duration.ofSeconds(10);

    private final Path file;
    private final EngineSettings settings;
    private final Consumer<Event> sink;
    private final Map<String, BedEngine> engines = new TreeMap<>();
    private long endMicros = Long.MIN_VALUE;
    private long events;
    private long refused;
    private String firstRefusal = "";

    /** Prepares a run of that file, whose events go to the sink. */
    public Analysis(Path file, EngineSettings settings, Consumer<Event> sink) {
        this.file = file;
        this.settings = settings;
        this.sink = sink;
    }

    /** Runs the frames to their end, or while the events are wanted, and returns any warnings. */
    public List<String> run(FrameSource frames, BooleanSupplier wanted) {
        for (Frame frame = frames.next(); frame != null && wanted.getAsBoolean(); frame = frames.next()) {
            engines.computeIfAbsent(frame.bed(), bed -> new BedEngine(bed, settings, this::take))
                    .accept(frame, new byte[0]);
            frame.chunks().forEach(chunk -> endMicros = Math.max(endMicros, chunk.endMicros()));
        }
        engines.values().forEach(BedEngine::finish);
        List<String> warnings = new ArrayList<>();
        if (refused > 0) {
            warnings.add(
                    file + ": the monitor would not use " + refused + " of its frames; of the first, " + firstRefusal);
        }
        if (events == 0) {
            warnings.add(file + ": it is shorter than one window; try ritmo measure");
        }
        return warnings;
    }

    /** Returns how far the frames went beyond an instant. */
    public double secondsFrom(Instant start) {
        return endMicros == Long.MIN_VALUE ? 0 : (double) (endMicros - Micros.of(start)) / Micros.SECOND;
    }

    private void take(Output output) {
        if (output instanceof Output.Publish publish) {
            events++;
            sink.accept(publish.event());
        } else if (output instanceof Output.Refuse refusal) {
            if (refusal.cause() == Refusal.OVER_LIMIT) {
                throw new RecordingException(file, refusal.detail());
            }
            firstRefusal = refused++ == 0 ? refusal.detail() : firstRefusal;
        }
    }
}
