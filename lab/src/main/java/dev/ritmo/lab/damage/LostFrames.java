package dev.ritmo.lab.damage;

import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Micros;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.OptionalLong;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Loses each quarter of a second of a bed with some probability, on all its channels. A longer frame is cut around what
 * is lost. An RR interval goes with the beat that ends it.
 *
 * <p>The first quarter is never lost. Windows are counted from a channel's first sample, so without it none would be at the time of a clean one.
 */
final class LostFrames implements FrameSource {

    private static final double SLOT_SECONDS = 0.25;

    /** Keeps a sample that lies on a boundary from being rounded into the slot before. */
    private static final double ROUNDING_SECONDS = 1e-7;

    private final Feed feed;
    private final double share;
    private final Deque<Frame> pieces = new ArrayDeque<>();

    LostFrames(Feed feed, double share) {
        this.feed = feed;
        this.share = share;
    }

    @Override
    public @Nullable Frame next() {
        Frame frame;
        while (pieces.isEmpty() && (frame = feed.next()) != null) {
            cut(frame);
        }
        return pieces.poll();
    }

    private void cut(Frame frame) {
        Draws draws = feed.draws(frame);
        SortedMap<Long, List<Chunk>> byFirstSlot = new TreeMap<>();
        for (Chunk chunk : frame.chunks()) {
            long[] slots = slots(chunk, feed.timeline(frame, chunk));
            int from = 0;
            for (int to = 0; to <= slots.length; to++) {
                if (to == slots.length || (slots[to] != 0 && draws.at(slots[to]) < share)) {
                    if (to > from) {
                        byFirstSlot
                                .computeIfAbsent(slots[from], slot -> new ArrayList<>())
                                .add(part(chunk, from, to));
                    }
                    from = to + 1;
                }
            }
        }
        byFirstSlot.values().forEach(chunks -> pieces.add(new Frame(frame.bed(), frame.encounter(), chunks)));
    }

    private static long[] slots(Chunk chunk, Timeline timeline) {
        long[] slots = new long[chunk.samples().length];
        long first = timeline.firstIndex(chunk);
        double beatSeconds = (double) (chunk.startMicros() - timeline.bedMicros()) / Micros.SECOND;
        for (int i = 0; i < slots.length; i++) {
            beatSeconds += chunk.samples()[i];
            double seconds = chunk.channel().listsIntervals() ? beatSeconds : timeline.seconds(first + i);
            slots[i] = (long) Math.floor((seconds + ROUNDING_SECONDS) / SLOT_SECONDS);
        }
        return slots;
    }

    private static Chunk part(Chunk chunk, int from, int to) {
        if (to - from == chunk.samples().length) {
            return chunk;
        }
        long offsetMicros = chunk.channel().listsIntervals()
                ? Math.round(Arrays.stream(chunk.samples(), 0, from).sum() * Micros.SECOND)
                : chunk.channel().micros(from);
        return new Chunk(
                chunk.channel(),
                chunk.startMicros() + offsetMicros,
                chunk.precisionMicros(),
                OptionalLong.empty(),
                Arrays.copyOfRange(chunk.samples(), from, to),
                chunk.scaling());
    }
}
