package dev.ritmo.ingest.replay;

import dev.ritmo.protocol.frames.Chunk;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Micros;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * When the frames of several beds are due. A frame is due when its last sample has been taken.
 *
 * @param now the sample time at the moment of starting; earlier frames are due at once
 * @param speed seconds of signal for each second of the wall clock, or infinity
 * @param until the sample time at which to stop
 */
public record Schedule(Instant now, double speed, Instant until) {

    private record Next(Frame frame, long dueMicros, FrameSource source) {}

    /** Hands every frame to the sink at its time, and returns how many there were. */
    public long play(List<? extends FrameSource> sources, Consumer<Frame> sink) throws InterruptedException {
        long beganNanos = System.nanoTime();
        Queue<Next> queue = new PriorityQueue<>(Comparator.comparingLong(Next::dueMicros));
        sources.forEach(source -> advance(source, queue));
        long frames = 0;
        for (Next next = queue.poll(); next != null; next = queue.poll()) {
            long dueNanos = (long) ((double) (next.dueMicros() - Micros.of(now)) * 1000 / speed);
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            TimeUnit.NANOSECONDS.sleep(dueNanos - (System.nanoTime() - beganNanos));
            sink.accept(next.frame());
            frames++;
            advance(next.source(), queue);
        }
        return frames;
    }

    private void advance(FrameSource source, Queue<Next> queue) {
        Frame frame = source.next();
        if (frame != null && frame.chunks().get(0).startMicros() < Micros.of(until)) {
            queue.add(new Next(
                    frame,
                    frame.chunks().stream().mapToLong(Chunk::endMicros).max().orElseThrow(),
                    source));
        }
    }
}
