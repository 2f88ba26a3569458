package dev.ritmo.cli;

import dev.ritmo.app.config.Config;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.ingest.recordings.RecordingException;
import dev.ritmo.protocol.frames.Kind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of commands that read recordings. */
final class ReadOptions {

    static final String FORMATS = "EDF, BDF, WFDB, CSV, text, WAV, Vital, HL7 or FHIR.";

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec = CommandSpec.create();

    @Option(
            names = "--rate",
            paramLabel = "HZ",
            converter = Converters.Rate.class,
            description = "The sampling rate of a text file whose times do not give it.")
    private @Nullable Double rateHz;

    @Option(
            names = "--kind",
            paramLabel = "KIND",
            description = "ecg, eeg, rr, pcg or other. Default: by each channel's name.")
    private @Nullable Kind kind;

    @Option(names = "--channel", paramLabel = "NAME", description = "Read only this channel. Repeat it, or use commas.")
    private List<String> channels = new ArrayList<>();

    @Option(
            names = "--one-channel",
            description = "Read all the values of a text file, line after line, as one channel.")
    private boolean oneChannel;

    private @Nullable Progress progress;

    Progress progress() {
        if (progress == null) {
            progress = Progress.on(spec.commandLine().getErr());
        }
        return progress;
    }

    Recording open(Path file, Config config, DoubleConsumer fractionRead) {
        return Recording.open(file, options(config), this::warn, fractionRead);
    }

    Recording.Options options(Config config) {
        return new Recording.Options(rateHz, kind, channels, oneChannel, config.fileFeeds());
    }

    void warn(String warning) {
        progress().erase();
        Ritmo.complain(spec.commandLine(), "warning: " + warning);
    }

    /** Opens and works through the files, as {@link #forEachFile} does. */
    int forEach(List<Path> files, Config config, Consumer<Recording> work) {
        return forEachFile(files, file -> {
            try (Recording recording = open(file, config, progress())) {
                work.accept(recording);
            }
        });
    }

    /** Works through the files. One that is bad is reported, and the rest are still done. Returns the exit status. */
    int forEachFile(List<Path> files, Consumer<Path> work) {
        int status = ExitCode.OK;
        for (int i = 0; i < files.size(); i++) {
            progress().label(files.get(i) + (files.size() == 1 ? "" : " (" + (i + 1) + " of " + files.size() + ")"));
            try {
                work.accept(files.get(i));
            } catch (RecordingException e) {
                progress().erase();
                Ritmo.complain(spec.commandLine(), e.getMessage());
                status = ExitCode.USAGE;
            }
        }
        progress().erase();
        return status;
    }
}
