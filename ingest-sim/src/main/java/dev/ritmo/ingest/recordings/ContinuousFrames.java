package dev.ritmo.ingest.recordings;

import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.protocol.frames.Scaling;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Cuts a recording into frames of one length, as a gateway would send it. */
final class ContinuousFrames implements FrameSource {

    private final Recording recording;
    private final String bed;
    private final long startMicros;
    private final long frameMicros;
    private final List<Backlog> backlogs = new ArrayList<>();
    private long frames;
    private boolean ended;

    ContinuousFrames(Recording recording, Instant start, Duration frameLength) {
        this.recording = recording;
        this.bed = Recording.nameOf(recording.file());
        this.startMicros = Micros.of(start);
        this.frameMicros = Micros.of(frameLength);
        for (Channel channel : recording.channels()) {
            backlogs.add(new Backlog(channel, recording.scaling(backlogs.size())));
        }
    }

    @Override
    public @Nullable Frame next() {
        List<Chunk> chunks = new ArrayList<>();
        try {
            while (chunks.isEmpty() && !(ended && backlogs.stream().allMatch(backlog -> backlog.from == backlog.to))) {
                long untilMicros = ++frames * frameMicros;
                for (Backlog backlog : backlogs) {
                    while (!ended && backlog.to - backlog.from < backlog.due(untilMicros)) {
                        readMore();
                    }
                    backlog.take(untilMicros).ifPresent(chunks::add);
                }
            }
            return chunks.isEmpty() ? null : new Frame(bed, "", chunks);
        } catch (IllegalArgumentException e) {
            throw new RecordingException(recording.file(), String.valueOf(e.getMessage()));
        }
    }

    private void readMore() {
        double[][] block = recording.read();
        ended = block == null;
        for (int i = 0; block != null && i < block.length; i++) {
            backlogs.get(i).add(block[i]);
        }
    }

    /** One channel's samples that have been read and not yet framed. */
    private final class Backlog {
        private final Channel channel;
        private final Scaling scaling;
        private double[] samples = new double[0];
        private int from;
        private int to;
        private long taken;

        Backlog(Channel channel, Scaling scaling) {
            this.channel = channel;
            this.scaling = scaling;
        }

        void add(double[] more) {
            if (to + more.length > samples.length) {
                samples = Arrays.copyOfRange(samples, from, from + 2 * (to - from + more.length));
                to -= from;
                from = 0;
            }
            System.arraycopy(more, 0, samples, to, more.length);
            to += more.length;
        }

        long due(long untilMicros) {
            return (long) Math.ceil((double) untilMicros * channel.rateHz() / Micros.SECOND - 1e-4) - taken;
        }

        Optional<Chunk> take(long untilMicros) {
            int count = (int) Math.min(due(untilMicros), (long) to - from);
            if (count == 0) {
                return Optional.empty();
            }
            Chunk chunk = new Chunk(
                    channel,
                    startMicros + channel.micros(taken),
                    0,
                    OptionalLong.empty(),
                    Arrays.copyOfRange(samples, from, from + count),
                    scaling);
            from += count;
            taken += count;
            return Optional.of(chunk);
        }
    }
}
