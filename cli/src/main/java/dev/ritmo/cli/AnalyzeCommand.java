package dev.ritmo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ritmo.app.config.Config;
import dev.ritmo.lab.runs.Analysis;
import dev.ritmo.protocol.events.EventJson;
import dev.ritmo.protocol.events.MeasuresEvent;
import java.io.PrintWriter;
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

    @Override
    public Integer call() {
        if (json && csv) {
            throw new ParameterException(spec.commandLine(), "give --json or --csv, not both");
        }
        Config loaded = config.load();
        PrintWriter out = spec.commandLine().getOut();
        MeasuresCsv table = csv ? new MeasuresCsv(out) : null;
        int status = reading.forEach(files, loaded, recording -> {
            Instant begins = start != null ? start : recording.start().orElse(Instant.EPOCH);
            Digest digest = new Digest(begins);
            Analysis analysis = new Analysis(recording.file(), loaded.engine(), event -> {
                if (json) {
                    out.println(new String(EventJson.encode(event), UTF_8));
                } else if (table == null) {
                    digest.add(event);
                } else if (event instanceof MeasuresEvent window) {
                    table.add(window, begins);
                }
            });
            // Nobody may be reading the output any more, as after "| head".
            analysis.run(recording.frames(begins, Analysis.FRAME_LENGTH), () -> !out.checkError())
                    .forEach(reading::warn);
            reading.progress().erase();
            digest.print(out);
        });
        return out.checkError() ? ExitCode.SOFTWARE : status;
    }
}
