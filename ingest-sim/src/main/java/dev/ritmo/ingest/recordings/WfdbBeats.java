package dev.ritmo.ingest.recordings;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the beats of a WFDB annotation file as an RR channel. */
final class WfdbBeats implements FormatReader.Timed {

    private static final double LONGEST_OVER_NOISE_SECONDS = 2;

    private final WfdbAnnotations annotations;
    private final Intervals intervals;
    private double lastSeconds;
    private boolean passedNoise;

    WfdbBeats(Input input) throws IOException {
        annotations = new WfdbAnnotations(input);
        intervals = new Intervals("RR", annotations.start());
        try {
            lastSeconds = nextBeat();
            if (Double.isNaN(lastSeconds)) {
                throw new NoSignalsException("it marks no beats; ritmo info --annotations lists what it does mark");
            }
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    @Override
    public List<Signal> signals() {
        return intervals.signals();
    }

    @Override
    public Optional<Instant> start() {
        return annotations.start();
    }

    /**
     * A beat that is marked again, as on another lead, counts once. A long time with noise marked in it is a break, not
     * a pause.
     */
    @Override
    public @Nullable Batch next() throws IOException {
        for (double seconds = nextBeat(); !Double.isNaN(seconds); seconds = nextBeat()) {
            double from = lastSeconds;
            lastSeconds = Math.max(from, seconds);
            double interval = Math.rint((seconds - from) * 1e9) / 1e9;
            if (Intervals.isPossible(interval) && !(passedNoise && interval > LONGEST_OVER_NOISE_SECONDS)) {
                return intervals.batch(from, interval);
            }
        }
        return null;
    }

    @Override
    public void close() throws IOException {
        annotations.close();
    }

    private double nextBeat() throws IOException {
        Annotation next = annotations.next();
        passedNoise = false;
        while (next != null && !next.beat()) {
            passedNoise |= next.label().equals("~") || next.label().equals("|");
            next = annotations.next();
        }
        return next == null ? Double.NaN : next.onsetSeconds();
    }
}
