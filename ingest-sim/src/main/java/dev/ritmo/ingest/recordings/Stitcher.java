package dev.ritmo.ingest.recordings;

import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Micros;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Joins the timed stretches of each signal, from its first to its last. As in the monitor, a little jitter is no gap,
 * and a sample counts once. A list of intervals has no samples in its breaks, so those are only counted.
 */
final class Stitcher implements FormatReader.Continuous {

    private static final long TOLERANCE_MICROS = 100_000;

    private final Timed source;
    private final Consumer<String> warnings;
    private final Gaps gaps;
    private final Map<Integer, Long> endMicros = new HashMap<>();
    private double @Nullable [][] waiting;
    private long dropped;
    private long breaks;

    Stitcher(Timed source, Consumer<String> warnings) {
        this.source = source;
        this.warnings = warnings;
        this.gaps = new Gaps(source.signals());
    }

    @Override
    public List<Signal> signals() {
        return source.signals();
    }

    @Override
    public Optional<Instant> start() {
        return source.start();
    }

    @Override
    public double @Nullable [][] read() throws IOException {
        if (waiting == null) {
            waiting = place(source.next());
        }
        if (gaps.isOpen()) {
            return gaps.fill();
        }
        double[][] block = waiting;
        waiting = null;
        return block;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    private double @Nullable [][] place(@Nullable Batch batch) throws IOException {
        if (batch == null) {
            if (dropped > 0) {
                warnings.accept(dropped + " samples are not read, as they repeat or precede others of their channel");
            }
            if (breaks > 0) {
                warnings.accept("its beats have " + breaks + (breaks == 1 ? " break" : " breaks")
                        + "; no interval is taken across one");
            }
            dropped = 0;
            breaks = 0;
            return null;
        }
        double[][] block = new double[signals().size()][];
        Arrays.fill(block, new double[0]);
        for (Map.Entry<Integer, Chunk> entry : batch.chunks().entrySet()) {
            block[entry.getKey()] = place(entry.getKey(), entry.getValue());
        }
        return block;
    }

    private double[] place(int signal, Chunk chunk) throws IOException {
        double[] samples = chunk.samples();
        long jump = chunk.startMicros() - endMicros.getOrDefault(signal, chunk.startMicros());
        long tolerance = Math.max(
                chunk.precisionMicros(), Math.min(TOLERANCE_MICROS, (chunk.endMicros() - chunk.startMicros()) / 2));
        if (Math.abs(jump) < Math.max(1, tolerance)) {
            endMicros.put(signal, chunk.endMicros());
            return samples;
        }
        endMicros.merge(signal, chunk.endMicros(), Math::max);
        if (chunk.channel().listsIntervals()) {
            breaks++;
            return samples;
        }
        long missing = Math.round((double) jump * chunk.channel().rateHz() / Micros.SECOND);
        gaps.open(signal, missing);
        int known = (int) Math.min(samples.length, Math.max(0, -missing));
        dropped += known;
        return Arrays.copyOfRange(samples, known, samples.length);
    }
}
