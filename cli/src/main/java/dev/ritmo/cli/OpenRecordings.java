package dev.ritmo.cli;

import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.ingest.recordings.RecordingException;
import dev.ritmo.ingest.replay.RecordingFrames;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Several recordings that are open at once, each as a bed. */
final class OpenRecordings implements AutoCloseable {

    private final Map<String, Recording> byBed = new LinkedHashMap<>();

    OpenRecordings(List<Path> files, ReadOptions options) {
        try {
            for (Path file : files) {
                String bed = Recording.nameOf(file);
                Recording other = byBed.get(bed);
                if (other != null) {
                    throw new RecordingException(file, "it would be bed '" + bed + "', and so would " + other.file());
                }
                byBed.put(bed, options.open(file));
            }
        } catch (RecordingException e) {
            close();
            throw e;
        }
    }

    List<RecordingFrames> frames(Instant start, Duration frameLength) {
        return byBed.entrySet().stream()
                .map(bed -> new RecordingFrames(bed.getValue(), bed.getKey(), start, frameLength))
                .toList();
    }

    @Override
    public void close() {
        byBed.values().forEach(Recording::close);
    }
}
