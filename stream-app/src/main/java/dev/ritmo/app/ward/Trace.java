package dev.ritmo.app.ward;

import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.series.RecentSamples;
import dev.ritmo.signal.spikes.SpikeRepair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The last seconds of one channel's waveform, for drawing. */
final class Trace {

    /**
     * Samples after repair, with null for an invalid one.
     *
     * @param first the number of the first; one that follows on from an earlier stretch is that one's first and its
     *     length
     * @param spikes the positions of those that were spikes
     */
    record Stretch(
            String bed,
            String channel,
            Kind kind,
            String unit,
            double rateHz,
            long first,
            List<@Nullable Float> samples,
            int[] spikes) {}

    private static final double SECONDS = 10;
    private static final int MOST_SAMPLES = 20_000;

    /** A spike at the very end cannot yet be told from a step, so the last samples wait. */
    private static final int UNSETTLED = 16;

    private final String bed;
    private final Channel channel;
    private final boolean despike;
    private final RecentSamples recent;
    private final int capacity;
    private long count;
    private long endMicros;

    Trace(String bed, Chunk first, boolean despike) {
        this.bed = bed;
        this.channel = first.channel();
        this.despike = despike;
        this.capacity = (int) Math.min(MOST_SAMPLES, Math.ceil(SECONDS * channel.rateHz()) + UNSETTLED);
        this.recent = new RecentSamples(capacity);
        this.endMicros = first.startMicros();
    }

    Channel channel() {
        return channel;
    }

    /** A picture needs no more of the rules of time than this: a repeat is dropped, and a jump is a gap. */
    synchronized void add(Chunk chunk) {
        long jump = chunk.startMicros() - endMicros;
        long tolerance = Math.max(chunk.precisionMicros(), (chunk.endMicros() - chunk.startMicros()) / 2);
        if (jump < -tolerance && jump > -SECONDS * Micros.SECOND) {
            return;
        }
        long missing = Math.abs(jump) <= tolerance
                ? 0
                : Math.min(capacity, Math.round((double) Math.abs(jump) * channel.rateHz() / Micros.SECOND));
        for (long i = 0; i < missing; i++) {
            recent.add(Double.NaN);
        }
        recent.addAll(chunk.samples());
        count += missing + chunk.samples().length;
        endMicros = chunk.endMicros();
    }

    /** What is held from a sample's number on, or null if there is nothing new. */
    @Nullable
    Stretch since(long number) {
        double[] raw;
        long oldest;
        synchronized (this) {
            raw = recent.toArray();
            oldest = count - raw.length;
        }
        int from = (int) Math.max(0, number - oldest);
        int to = raw.length - (int) Math.min(UNSETTLED, channel.rateHz() / 10);
        if (from >= to) {
            return null;
        }
        double[] samples = despike ? SpikeRepair.of(raw).samples() : raw;
        List<@Nullable Float> shown = new ArrayList<>();
        Arrays.stream(samples, from, to)
                .forEach(sample -> shown.add(Float.isFinite((float) sample) ? Float.valueOf((float) sample) : null));
        int[] spikes = IntStream.range(0, to - from)
                .filter(i -> Double.compare(raw[from + i], samples[from + i]) != 0)
                .toArray();
        return new Stretch(
                bed, channel.name(), channel.kind(), channel.unit(), channel.rateHz(), oldest + from, shown, spikes);
    }
}
