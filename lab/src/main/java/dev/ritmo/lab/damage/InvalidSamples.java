package dev.ritmo.lab.damage;

import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Marks samples of each waveform invalid, independently of the other channels. Half of the faults are one sample long,
 * and the rest are equally likely to have any length from two to the longest.
 */
final class InvalidSamples implements FrameSource {

    private final Feed feed;
    private final int longestRun;
    private final double startChance;

    InvalidSamples(Feed feed, double share, int longestRun) {
        this.feed = feed;
        this.longestRun = longestRun;
        this.startChance = startChance(share, longestRun);
    }

    @Override
    public @Nullable Frame next() {
        return feed.next(this::damaged);
    }

    private Chunk damaged(Frame frame, Chunk chunk) {
        if (chunk.channel().listsIntervals()) {
            return chunk;
        }
        Draws starts = feed.draws(frame, chunk);
        Draws lengths = starts.of("length");
        long first = feed.timeline(frame, chunk).firstIndex(chunk);
        double[] samples = chunk.samples().clone();
        // A run may have begun in the frame before.
        for (int i = 1 - longestRun; i < samples.length; i++) {
            if (starts.at(first + i) < startChance) {
                int end = Math.min(samples.length, i + length(lengths.at(first + i)));
                Arrays.fill(samples, Math.max(0, i), Math.max(0, end), Double.NaN);
            }
        }
        return new Chunk(
                chunk.channel(),
                chunk.startMicros(),
                chunk.precisionMicros(),
                chunk.sequence(),
                samples,
                chunk.scaling());
    }

    private int length(double draw) {
        return draw < 0.5 || longestRun == 1 ? 1 : 2 + (int) ((2 * draw - 1) * (longestRun - 1));
    }

    /** Finds by bisection how often a run must start for that share to be invalid, given that runs can overlap. */
    private static double startChance(double share, int longestRun) {
        double low = 0;
        double high = share;
        for (int step = 0; step < 50; step++) {
            double chance = (low + high) / 2;
            double valid = 1 - chance;
            for (int back = 1; back < longestRun; back++) {
                valid *= 1 - chance * 0.5 * (longestRun - back) / (longestRun - 1);
            }
            if (1 - valid < share) {
                low = chance;
            } else {
                high = chance;
            }
        }
        return high;
    }
}
