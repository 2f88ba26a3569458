package dev.ritmo.ingest.recordings;

import dev.ritmo.protocol.frames.Scaling;
import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads one file format. A fault in the file is an {@link IOException} whose message a user can act on. */
interface FormatReader extends Closeable {

    /** A signal as its file describes it. The rate is NaN if the file gives none. */
    record Signal(String label, String unit, double rateHz, Scaling scaling) {}

    List<Signal> signals();

    /** The first sample's time, if the file has one. Files give no zone, so it is read as UTC. */
    Optional<Instant> start();

    /** The next samples of every signal, with NaN for invalid ones, or null at the end. */
    double @Nullable [][] read() throws IOException;
}
