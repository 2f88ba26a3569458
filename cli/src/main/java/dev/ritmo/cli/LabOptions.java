package dev.ritmo.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ritmo.app.config.Config;
import dev.ritmo.ingest.recordings.RecordingException;
import dev.ritmo.lab.findings.Findings;
import dev.ritmo.lab.findings.Sheet;
import dev.ritmo.lab.runs.Workbench;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that studies and training share, and the printing of what they find. */
final class LabOptions {
    private static final ObjectMapper JSON = new ObjectMapper();

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    private ReadOptions reading = new ReadOptions();

    @Mixin
    private ConfigOption config = new ConfigOption();

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same results. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--threads",
            paramLabel = "N",
            converter = Converters.Threads.class,
            description = "Default: one for each core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--json", description = "Print every table as JSON Lines.")
    private boolean json;

    long seed() {
        return seed;
    }

    boolean json() {
        return json;
    }

    Workbench bench() {
        Config loaded = config.load();
        Progress progress = reading.progress();
        progress.label(spec.name());
        return new Workbench(
                loaded.engine(),
                reading.options(loaded),
                threads,
                warning -> {
                    synchronized (progress) {
                        reading.warn(warning);
                    }
                },
                fraction -> {
                    synchronized (progress) {
                        progress.accept(fraction);
                    }
                });
    }

    void require(boolean holds, String fault) {
        if (!holds) {
            throw new ParameterException(spec.commandLine(), fault);
        }
    }

    /** Makes a study's folder, so that a wrong one shows before the work and not after. */
    Path folder(Path folder) {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new RecordingException(folder, "it is not a folder, and cannot be made one");
        }
        require(Files.isWritable(folder), folder + " cannot be written");
        return folder;
    }

    void print(Findings findings) {
        reading.progress().erase();
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            findings.sheets()
                    .forEach(sheet ->
                            sheet.rows().forEach(row -> out.println(JSON.<JsonNode>valueToTree(object(sheet, row)))));
            return;
        }
        out.println(findings.introduction());
        for (Sheet sheet : findings.headlines()) {
            Table table = new Table(sheet.columns());
            sheet.rows()
                    .forEach(row -> table.add(row.stream()
                            .map(cell -> cell instanceof Double number
                                    ? Double.isFinite(number) ? Table.fixed(number, 4) : "-"
                                    : cell)
                            .toList()));
            out.println();
            table.print(out);
        }
    }

    /** Writes a study's page and tables, under the command's name. */
    void write(Findings findings, Path folder) throws IOException {
        reading.progress().erase();
        spec.commandLine()
                .getErr()
                .println("Wrote " + findings.write(folder, spec.name()) + ", and its tables beside it");
    }

    private static Map<String, @Nullable Object> object(Sheet sheet, List<?> row) {
        Map<String, @Nullable Object> object = new LinkedHashMap<>(Map.of("type", sheet.name()));
        for (int i = 0; i < row.size(); i++) {
            object.putIfAbsent(
                    sheet.columns().get(i),
                    row.get(i) instanceof Double number && !Double.isFinite(number) ? null : row.get(i));
        }
        return object;
    }
}
