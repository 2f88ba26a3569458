package dev.ritmo.cli;

import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.ingest.recordings.RecordingException;
import dev.ritmo.protocol.frames.Kind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of commands that read recordings. */
final class ReadOptions {

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec = CommandSpec.create();

    @Option(
            names = "--rate",
            paramLabel = "HZ",
            converter = Converters.Rate.class,
            description = "The sampling rate of a text file.")
    private @Nullable Double rateHz;

    @Option(
            names = "--kind",
            paramLabel = "KIND",
            description = "ecg, eeg, rr, pcg or other. Default: by each channel's name.")
    private @Nullable Kind kind;

    @Option(names = "--channel", paramLabel = "NAME", description = "Read only this channel. Repeat it, or use commas.")
    private List<String> channels = new ArrayList<>();

    Recording open(Path file) {
        CommandLine command = spec.commandLine();
        return Recording.open(
                file,
                new Recording.Options(rateHz, kind, channels),
                warning -> Ritmo.complain(command, "warning: " + warning));
    }

    /** Works through the files. One that is bad is reported, and the rest are still done. Returns the exit status. */
    int forEach(List<Path> files, Consumer<Recording> work) {
        int status = ExitCode.OK;
        for (Path file : files) {
            try (Recording recording = open(file)) {
                work.accept(recording);
            } catch (RecordingException e) {
                Ritmo.complain(spec.commandLine(), e.getMessage());
                status = ExitCode.USAGE;
            }
        }
        return status;
    }
}
