package dev.ritmo.lab.runs;

import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Scaling;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;

/** Molina's spike trains (2014, section 5.3). */
public final class Spikes {

    /** Molina's height, in the signal's ranges. */
    public static final double USUAL_RANGES = 3;

    private Spikes() {}

    /** Adds spikes whose heights have three times the signal's range as their standard deviation. */
    public static double[] added(double[] clean, double p, double q, Random random) {
        return added(clean, p, q, USUAL_RANGES, random);
    }

    /**
     * Each sample starts a spike with probability p. Its height is normal, with so many of the signal's ranges as its
     * standard deviation. It lasts one sample if q is 0, and otherwise Binomial(10, q).
     */
    public static double[] added(double[] clean, double p, double q, double ranges, Random random) {
        DoubleSummaryStatistics range =
                Arrays.stream(clean).filter(Double::isFinite).summaryStatistics();
        double[] spiked = clean.clone();
        for (int start = 0; start < clean.length && range.getCount() > 0; start++) {
            if (random.nextDouble() < p) {
                long length =
                        q == 0 ? 1 : random.doubles(10).filter(draw -> draw < q).count();
                double height = ranges * (range.getMax() - range.getMin()) * random.nextGaussian();
                for (int i = start; i < Math.min(clean.length, start + length); i++) {
                    spiked[i] += height;
                }
            }
        }
        return spiked;
    }

    /** Returns the same frames with one-sample spikes on every waveform, sized by each frame's own range. */
    public static FrameSource added(FrameSource clean, double p, Random random) {
        return () -> {
            Frame frame = clean.next();
            return frame == null
                    ? null
                    : new Frame(
                            frame.bed(),
                            frame.encounter(),
                            frame.chunks().stream()
                                    .map(chunk -> chunk.channel().listsIntervals()
                                            ? chunk
                                            : new Chunk(
                                                    chunk.channel(),
                                                    chunk.startMicros(),
                                                    chunk.precisionMicros(),
                                                    chunk.sequence(),
                                                    added(chunk.samples(), p, 0, random),
                                                    Scaling.NONE))
                                    .toList());
        };
    }
}
