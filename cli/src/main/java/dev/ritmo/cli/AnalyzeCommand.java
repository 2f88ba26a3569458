package dev.ritmo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ritmo.app.config.Config;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.ingest.recordings.RecordingException;
import dev.ritmo.lab.reports.Report;
import dev.ritmo.lab.runs.Analysis;
import dev.ritmo.protocol.events.EventJson;
import dev.ritmo.protocol.events.MeasuresEvent;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "analyze", description = "Run the monitor's engine on recordings, without Kafka.")
final class AnalyzeCommand implements Callable<Integer> {

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "FILE", arity = "1..*", description = ReadOptions.FORMATS + " Each is a bed.")
    private List<Path> files = List.of();

    @Mixin
    private ReadOptions reading = new ReadOptions();

    @Mixin
    private DamageOptions damage = new DamageOptions();

    @Mixin
    private ConfigOption config = new ConfigOption();

    @Option(
            names = "--start",
            paramLabel = "TIME",
            description = "The first sample's time. Default: the file's own, or 1970-01-01T00:00:00Z.")
    private @Nullable Instant start;

    @Option(names = "--json", description = "Print every event, as JSON Lines.")
    private boolean json;

    @Option(names = "--csv", description = "Print the measures as CSV, with a row for each measure of each window.")
    private boolean csv;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Also write a self-contained page about one recording.")
    private @Nullable Path page;

    @Override
    public Integer call() {
        checkOptions();
        DamageOptions.Framing framing = damage.framing();
        Config loaded = config.load();
        PrintWriter out = spec.commandLine().getOut();
        MeasuresCsv table = csv ? new MeasuresCsv(out) : null;
        int status = reading.forEach(files, loaded, recording -> {
            Instant begins = start != null ? start : recording.start().orElse(Instant.EPOCH);
            Digest digest = new Digest(begins);
            Report report = new Report(recording, begins);
            Analysis analysis = new Analysis(recording.file(), loaded.engine(), event -> {
                if (page != null) {
                    report.accept(event);
                }
                if (json) {
                    out.println(new String(EventJson.encode(event), UTF_8));
                } else if (table == null) {
                    digest.add(event);
                } else if (event instanceof MeasuresEvent window) {
                    table.add(window, begins);
                }
            });
            // Nobody may be reading the output any more, as after "| head".
            analysis.run(
                            framing.frames(recording, begins, Analysis.FRAME_LENGTH),
                            () -> page != null || !out.checkError())
                    .forEach(reading::warn);
            if (page != null) {
                write(report, page, recording.file(), loaded, analysis.secondsFrom(begins));
            }
            reading.progress().erase();
            digest.print(out);
        });
        return out.checkError() ? ExitCode.SOFTWARE : status;
    }

    private void checkOptions() {
        String fault = null;
        if (json && csv) {
            fault = "give --json or --csv, not both";
        } else if (page != null && files.size() > 1) {
            fault = "--report is about one recording, and " + files.size() + " were given";
        } else if (page != null && !damage.each().isEmpty()) {
            fault = "--report draws the file's own waveforms, so it cannot go with damage";
        }
        if (fault != null) {
            throw new ParameterException(spec.commandLine(), fault);
        }
        OutputFile.check(spec.commandLine(), "--report", page, "html");
    }

    private void write(Report report, Path target, Path file, Config loaded, double seconds) {
        try (Recording again = Recording.open(file, reading.options(loaded), warning -> {}, reading.progress())) {
            Files.writeString(target, report.page(again, loaded.engine(), seconds));
        } catch (IOException e) {
            throw new RecordingException(target, "it cannot be written: " + e.getMessage());
        }
    }
}
