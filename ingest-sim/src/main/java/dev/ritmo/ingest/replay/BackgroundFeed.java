package dev.ritmo.ingest.replay;

import java.util.List;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/** Feeds a cluster from a thread of its own. */
public final class BackgroundFeed implements AutoCloseable {
    private final FrameProducer producer;
    private final Thread thread;
    private volatile @Nullable RuntimeException failure;

    /** Starts at once, and takes the producer over. {@code atEnd} runs if Kafka comes to have every frame. */
    public BackgroundFeed(
            FrameProducer producer, Schedule schedule, List<? extends FrameSource> sources, Runnable atEnd) {
        this.producer = producer;
        thread = new Thread(() -> feed(schedule, sources, atEnd), "ritmo-feed");
        thread.start();
    }

    /** Throws what stopped the feed, if anything has. */
    public void check() {
        RuntimeException cause = failure;
        if (cause != null) {
            throw cause;
        }
    }

    @Override
    public void close() {
        thread.interrupt();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        producer.close();
    }

    private void feed(Schedule schedule, List<? extends FrameSource> sources, Runnable atEnd) {
        try {
            schedule.play(sources, producer::send);
            producer.flush();
            atEnd.run();
        } catch (InterruptedException | InterruptException closed) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            failure = e;
        }
    }
}
