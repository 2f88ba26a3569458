package dev.ritmo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ritmo.app.config.ConfigException;
import dev.ritmo.app.topology.MonitorException;
import dev.ritmo.ingest.recordings.RecordingException;
import dev.ritmo.signal.embedding.Embedding;
import dev.ritmo.signal.generators.Generator;
import dev.ritmo.signal.measures.Measure;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The entry point. The exit status is 0 for success, 2 for bad usage or input, and 1 otherwise. */
@Command(
        name = "ritmo",
        description = "Watches the regularity of bedside ECG and EEG. Not a medical device or a primary alarm.",
        mixinStandardHelpOptions = true,
        versionProvider = Ritmo.Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100,
        subcommands = {
            DemoCommand.class,
            RunCommand.class,
            SimulateCommand.class,
            ReplayCommand.class,
            GatewayCommand.class,
            AnalyzeCommand.class,
            MeasureCommand.class,
            InfoCommand.class,
            EvaluateCommand.class,
            TrainCommand.class,
            RefitCommand.class,
            StudyCommand.class,
            BenchCommand.class
        })
public final class Ritmo {

    private Ritmo() {}

    /** Runs a command and exits. */
    public static void main(String[] args) {
        System.exit(execute(writer(FileDescriptor.out), writer(FileDescriptor.err), args));
    }

    static int execute(PrintWriter out, PrintWriter err, String... args) {
        CommandLine command = new CommandLine(new Ritmo())
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(Duration.class, Converters::duration)
                .registerConverter(Instant.class, Converters::instant)
                .registerConverter(Measure.class, Converters.by(Measure::named))
                .registerConverter(Generator.class, Converters.by(Generator::named))
                .registerConverter(Embedding.class, Converters.by(Embedding::parse))
                .setParameterExceptionHandler((failure, unused) -> misuse(failure, args))
                .setExecutionExceptionHandler((failure, commandLine, parsed) -> fail(failure, commandLine));
        try {
            return command.execute(args);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** Prints one line on standard error. */
    static void complain(CommandLine command, @Nullable String message) {
        command.getErr().println("ritmo: " + String.valueOf(message).replaceAll("[\\p{Cc}\\p{Cf}]+", " "));
    }

    private static int misuse(ParameterException failure, String[] args) {
        CommandLine command = failure.getCommandLine();
        if (args.length == 0) {
            command.usage(command.getErr());
        } else {
            complain(
                    command,
                    failure.getMessage() + " (see " + command.getCommandSpec().qualifiedName() + " --help)");
        }
        return ExitCode.USAGE;
    }

    private static int fail(Exception failure, CommandLine command) throws Exception {
        if (failure instanceof RecordingException || failure instanceof ConfigException) {
            complain(command, failure.getMessage());
            return ExitCode.USAGE;
        }
        if (failure instanceof MonitorException
                || failure instanceof KafkaException
                || failure instanceof IOException) {
            complain(command, failure.getMessage());
            return ExitCode.SOFTWARE;
        }
        throw failure;
    }

    private static PrintWriter writer(FileDescriptor stream) {
        return new PrintWriter(new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8)), true);
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"ritmo " + Ritmo.class.getPackage().getImplementationVersion()};
        }
    }
}
