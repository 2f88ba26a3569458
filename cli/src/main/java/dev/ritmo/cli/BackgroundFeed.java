package dev.ritmo.cli;

import dev.ritmo.app.topology.Cluster;
import dev.ritmo.ingest.replay.FrameProducer;
import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.ingest.replay.Schedule;
import dev.ritmo.protocol.feeds.Format;
import java.io.PrintWriter;
import java.util.List;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/** Feeds a cluster from a thread of its own. */
final class BackgroundFeed implements AutoCloseable {

    private final FrameProducer producer;
    private final Thread thread;
    private volatile @Nullable RuntimeException failure;

    BackgroundFeed(Cluster cluster, Schedule schedule, List<? extends FrameSource> sources, PrintWriter notes) {
        producer = new FrameProducer(
                cluster.client("producer."), cluster.config().topics().frames(), Format.PROTOBUF);
        thread = new Thread(() -> feed(schedule, sources, notes), "ritmo-feed");
        thread.start();
    }

    /** Throws what stopped the feed, if anything has. */
    void check() {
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

    private void feed(Schedule schedule, List<? extends FrameSource> sources, PrintWriter notes) {
        try {
            schedule.play(sources, producer::send);
            producer.flush();
            notes.println("The recordings have been sent to their end.");
        } catch (InterruptedException | InterruptException closed) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            failure = e;
        }
    }
}
