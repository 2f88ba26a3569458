package dev.ritmo.ingest.recordings;

import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Micros;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sends a recording's timed stretches on as they are, so that the monitor's clock treats them as it would live. */
final class TimedFrames implements FrameSource {

    private final Path file;
    private final FormatReader.Timed reader;
    private final Selection selection;
    private final long shiftMicros;
    private final Duration frameLength;
    private final Deque<Frame> ready = new ArrayDeque<>();

    TimedFrames(Path file, FormatReader.Timed reader, Selection selection, Instant start, Duration frameLength) {
        this.file = file;
        this.reader = reader;
        this.selection = selection;
        this.shiftMicros = Micros.of(start) - Micros.of(reader.start().orElse(Instant.EPOCH));
        this.frameLength = frameLength;
    }

    @Override
    public @Nullable Frame next() {
        try {
            while (ready.isEmpty()) {
                FormatReader.Batch batch = reader.next();
                if (batch == null) {
                    return null;
                }
                add(batch);
            }
            return ready.remove();
        } catch (IOException | IllegalArgumentException e) {
            throw RecordingException.of(file, e);
        }
    }

    private void add(FormatReader.Batch batch) {
        List<Chunk> chunks = new ArrayList<>();
        batch.chunks()
                .forEach((signal, chunk) -> selection
                        .asSent(signal, chunk.channel())
                        .ifPresent(channel -> chunks.add(chunk.moved(channel, chunk.startMicros() + shiftMicros))));
        if (!chunks.isEmpty()) {
            String bed = batch.bed().isEmpty() ? Recording.nameOf(file) : batch.bed();
            ready.addAll(new Frame(bed, batch.encounter(), chunks).cut(frameLength));
        }
    }
}
