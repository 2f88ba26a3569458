package dev.ritmo.cli;

import dev.ritmo.app.config.Config;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.ingest.recordings.RecordingException;
import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.protocol.feeds.Format;
import dev.ritmo.protocol.frames.Channel;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;

/** Several recordings that are open at once, and play together. */
final class OpenRecordings implements AutoCloseable {

    private final Map<String, Recording> byName = new LinkedHashMap<>();

    /** {@code progress} takes the fraction that has been read of the file that has furthest to go. */
    OpenRecordings(List<Path> files, ReadOptions options, Config config, DoubleConsumer progress) {
        double[] fractions = new double[files.size()];
        try {
            for (Path file : files) {
                String bed = Recording.nameOf(file);
                Recording other = byName.get(bed);
                if (other != null) {
                    throw new RecordingException(file, "it would be bed '" + bed + "', and so would " + other.file());
                }
                int number = byName.size();
                byName.put(bed, options.open(file, config, fraction -> {
                    fractions[number] = fraction;
                    progress.accept(Arrays.stream(fractions).min().orElseThrow());
                }));
            }
        } catch (RecordingException e) {
            close();
            throw e;
        }
    }

    List<FrameSource> frames(DamageOptions.Framing framing, Instant start, Duration frameLength) {
        return byName.values().stream()
                .map(recording -> framing.frames(recording, start, frameLength))
                .toList();
    }

    /** Refuses, before anything is sent, what the format could not carry. */
    void checkFit(Format format) {
        for (Recording recording : byName.values()) {
            if (!format.isNative() && recording.channels().stream().anyMatch(Channel::listsIntervals)) {
                throw new RecordingException(recording.file(), "RR intervals can be sent only as protobuf or json");
            }
        }
    }

    @Override
    public void close() {
        byName.values().forEach(Recording::close);
    }
}
