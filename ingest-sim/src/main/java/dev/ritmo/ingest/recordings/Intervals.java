package dev.ritmo.ingest.recordings;

import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.protocol.frames.Scaling;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The one RR channel of a recording. Each interval is sent when its second beat comes. */
record Intervals(String name, Optional<Instant> start) {

    /** A longer time without a beat is a break in the recording. */
    static boolean isPossible(double seconds) {
        return seconds > 0 && seconds <= Chunk.LONGEST_INTERVAL_SECONDS;
    }

    List<FormatReader.Signal> signals() {
        return List.of(new FormatReader.Signal(name, "s", 0, Scaling.NONE, Kind.RR));
    }

    FormatReader.Batch batch(double fromSeconds, double intervalSeconds) {
        long fromMicros =
                Micros.of(start.orElse(Instant.EPOCH)) + Math.round(Math.min(fromSeconds, 1e12) * Micros.SECOND);
        return new FormatReader.Batch(
                "", "", Map.of(0, Chunk.of(Channel.intervals(name), fromMicros, intervalSeconds)));
    }
}
