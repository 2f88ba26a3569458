package dev.ritmo.lab.damage;

import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Adds the {@link Mains} to every lead, at a multiple of the lead's usual range from peak to peak. */
final class Hum implements FrameSource {

    private final Feed feed;
    private final double nominalHz;
    private final double ranges;

    Hum(Feed feed, double nominalHz, double ranges) {
        this.feed = feed;
        this.nominalHz = nominalHz;
        this.ranges = ranges;
    }

    @Override
    public @Nullable Frame next() {
        return feed.next((frame, chunk) -> Feed.isLead(chunk.channel()) ? damaged(frame, chunk) : chunk);
    }

    private Chunk damaged(Frame frame, Chunk chunk) {
        Timeline timeline = feed.timeline(frame, chunk);
        long first = timeline.firstIndex(chunk);
        double amplitude = ranges * feed.size(frame, chunk).range() / 2;
        Mains mains = new Mains(nominalHz, feed.draws(frame), feed.draws(frame, chunk));
        double[] samples = new double[chunk.samples().length];
        Arrays.setAll(samples, i -> chunk.samples()[i] + amplitude * mains.at(timeline.seconds(first + i)));
        return Feed.withSamples(chunk, samples);
    }
}
