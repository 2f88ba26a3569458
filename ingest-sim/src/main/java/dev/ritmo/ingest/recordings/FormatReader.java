package dev.ritmo.ingest.recordings;

import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Scaling;
import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads one file format. A fault in the file is an {@link IOException} whose message a user can act on. */
sealed interface FormatReader extends Closeable {

    /** A signal as its file describes it. The kind is null if only the label can tell. */
    record Signal(
            String label,
            String unit,
            double rateHz,
            Scaling scaling,
            @Nullable Kind kind) {

        Signal(String label, String unit, double rateHz, Scaling scaling) {
            this(label, unit, rateHz, scaling, null);
        }
    }

    /** Stretches of some signals, by their numbers. The bed is empty unless the file holds several. */
    record Batch(String bed, String encounter, Map<Integer, Chunk> chunks) {}

    /** A format whose signals all run from the start to the end. */
    non-sealed interface Continuous extends FormatReader {

        /** The next samples of every signal, with NaN for invalid ones and in gaps, or null at the end. */
        double @Nullable [][] read() throws IOException;
    }

    /** A format that gives each stretch its own time, as a gateway does. If it has no start, that is 1970. */
    non-sealed interface Timed extends FormatReader {

        /** The next stretches, or null at the end. */
        @Nullable
        Batch next() throws IOException;
    }

    List<Signal> signals();

    /** The first sample's time, if the file has one. */
    Optional<Instant> start();
}
