package dev.ritmo.lab.load;

import dev.ritmo.app.topology.Monitor;
import dev.ritmo.ingest.replay.FrameProducer;
import dev.ritmo.ingest.simulation.LoadBed;
import dev.ritmo.protocol.frames.Frame;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;

/** Hours of a few beds' signal through one monitor, as fast as it goes, to show whether anything grows with time. */
public final class Soak {
    private static final int BEDS = 2;
    private static final int STAGES = 12;

    /**
     * The monitor after so much signal.
     *
     * @param monitorNanosASample the processor time of its threads since the stage before
     * @param heapBytes the live heap of the whole process
     * @param changelogDiskBytes what the broker keeps of the changelogs
     */
    public record Stage(Duration signal, double monitorNanosASample, long heapBytes, long changelogDiskBytes) {}

    private Soak() {}

    /** Plays that much signal, and reports after each twelfth. */
    public static void run(Bench bench, Duration signal, Consumer<Stage> stages)
            throws InterruptedException, IOException {
        Instant start = Instant.now();
        List<LoadBed> beds = LoadBed.ward(BEDS, start);
        Duration played = Duration.ZERO;
        try (Rig rig = new Rig(bench);
                Monitor monitor = rig.startMonitor();
                FrameProducer producer = rig.frameProducer()) {
            for (int stage = 1; stage <= STAGES; stage++) {
                Usage before = Usage.of(rig);
                long samples = 0;
                while (played.compareTo(signal.multipliedBy(stage).dividedBy(STAGES)) < 0) {
                    played = played.plus(LoadBed.FRAME_LENGTH);
                    for (LoadBed bed : beds) {
                        Frame frame = bed.next();
                        samples += frame.chunks().stream()
                                .mapToLong(chunk -> chunk.samples().length)
                                .sum();
                        producer.send(frame);
                    }
                }
                producer.flush();
                while (!rig.hasCommittedAll()) {
                    monitor.check();
                    Thread.sleep(100);
                }
                stages.accept(new Stage(
                        played,
                        (double) Usage.of(rig).since(before).monitorNanos() / (double) samples,
                        Usage.liveHeapBytes(),
                        rig.changelogDiskBytes()));
            }
        }
    }
}
