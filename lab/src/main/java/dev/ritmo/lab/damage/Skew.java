package dev.ritmo.lab.damage;

import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.protocol.frames.Frame;
import org.jspecify.annotations.Nullable;

/** Stamps one of several leads of a kind late, as if it came through a device with a clock of its own. */
final class Skew implements FrameSource {

    private final Feed feed;
    private final long lateMicros;

    Skew(Feed feed, long lateMicros) {
        this.feed = feed;
        this.lateMicros = lateMicros;
    }

    @Override
    public @Nullable Frame next() {
        return feed.next((frame, chunk) ->
                feed.isPicked(frame, chunk) ? chunk.moved(chunk.channel(), chunk.startMicros() + lateMicros) : chunk);
    }
}
