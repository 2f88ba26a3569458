package dev.ritmo.lab.runs;

import dev.ritmo.app.engine.EngineSettings;
import dev.ritmo.app.engine.Profile;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.protocol.frames.Channel;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;

/**
 * What a study or a training run works with.
 *
 * @param warnings is called from any thread
 */
public record Workbench(
        EngineSettings settings,
        Recording.Options reading,
        int threads,
        Consumer<String> warnings,
        DoubleConsumer progress) {
    /** Opens a record. */
    public Recording open(Path file) {
        return Recording.open(RecordFiles.signalOf(file), reading, warnings);
    }

    /** Returns the profile of a recording's channel. */
    public Profile profile(Recording recording, Channel channel) {
        return settings.profiles().of(Recording.nameOf(recording.file()), channel.name(), channel.kind());
    }

    /** Works through items on the threads, shows the progress, and returns the results in order. */
    public <T, R> List<R> map(List<T> items, Function<T, R> work) throws InterruptedException {
        int[] done = {0};
        return Parallel.map(items, threads, item -> {
            R result = work.apply(item);
            synchronized (done) {
                progress.accept((double) ++done[0] / items.size());
            }
            return result;
        });
    }

    /** Returns the same with another rate for files that give none. */
    public Workbench atRate(double rateHz) {
        return new Workbench(
                settings,
                new Recording.Options(
                        rateHz, reading.kind(), reading.channels(), reading.oneChannel(), reading.feeds()),
                threads,
                warnings,
                progress);
    }
}
