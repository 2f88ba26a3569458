package dev.ritmo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ritmo.app.engine.BedEngine;
import dev.ritmo.app.engine.EngineSettings;
import dev.ritmo.app.engine.Output;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.ingest.recordings.RecordingException;
import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.ingest.replay.RecordingFrames;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.events.EventJson;
import dev.ritmo.protocol.frames.Frame;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "analyze", description = "Run the monitor's engine on recordings, without Kafka.")
final class AnalyzeCommand implements Callable<Integer> {

    /** The events do not depend on it. */
    private static final Duration FRAME_LENGTH = Duration.ofSeconds(1);

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Text, CSV, WFDB or EDF. Each is a bed.")
    private List<Path> files = List.of();

    @Mixin
    private ReadOptions reading = new ReadOptions();

    @Mixin
    private ConfigOption config = new ConfigOption();

    @Option(
            names = "--start",
            paramLabel = "TIME",
            description = "The first sample's time. Default: the file's own, or 1970-01-01T00:00:00Z.")
    private @Nullable Instant start;

    @Option(names = "--json", description = "Print every event, as JSON Lines.")
    private boolean json;

    @Override
    public Integer call() {
        EngineSettings settings = config.load().engine();
        PrintWriter out = spec.commandLine().getOut();
        int status = reading.forEach(files, recording -> {
            Instant begins = start != null ? start : recording.start().orElse(Instant.EPOCH);
            Digest digest = new Digest(begins);
            long events = analyze(
                    recording,
                    begins,
                    settings,
                    json ? event -> out.println(new String(EventJson.encode(event), UTF_8)) : digest::add);
            digest.print(out);
            if (events == 0) {
                Ritmo.complain(
                        spec.commandLine(),
                        "warning: " + recording.file() + ": it is shorter than one window; try ritmo measure");
            }
        });
        return out.checkError() ? ExitCode.SOFTWARE : status;
    }

    /** Returns the number of events. Stops early once nobody reads the output, as after {@code | head}. */
    private long analyze(Recording recording, Instant begins, EngineSettings settings, Consumer<Event> sink) {
        String bed = Recording.nameOf(recording.file());
        AtomicLong events = new AtomicLong();
        BedEngine engine = new BedEngine(bed, settings, output -> {
            if (output instanceof Output.Publish publish) {
                events.incrementAndGet();
                sink.accept(publish.event());
            } else if (output instanceof Output.Refuse refusal) {
                throw new RecordingException(recording.file(), refusal.detail());
            }
        });
        FrameSource frames = new RecordingFrames(recording, bed, begins, FRAME_LENGTH);
        for (Frame frame = frames.next();
                frame != null && !spec.commandLine().getOut().checkError();
                frame = frames.next()) {
            engine.accept(frame, new byte[0]);
        }
        engine.finish();
        return events.get();
    }
}
