package dev.ritmo.cli;

import dev.ritmo.ingest.replay.FrameSource;
import dev.ritmo.ingest.simulation.GeneratedBed;
import dev.ritmo.ingest.simulation.SimulatedBed;
import dev.ritmo.lab.studies.Specimen;
import dev.ritmo.protocol.frames.Frame;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.signal.generators.Generator;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(name = "simulate", description = "Send a simulated ward, or generated signals, to a Kafka cluster.")
final class SimulateCommand implements Callable<Integer> {
    private static final int MOST_PRINTED = 1_000_000;

    /** A coloured noise holds half a megabyte. */
    private static final int MOST_GENERATED = 2000;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(names = "--beds", paramLabel = "N", converter = Converters.Beds.class, description = "Default: 4.")
    private int beds = 4;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same samples. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--source",
            split = ",",
            paramLabel = "NAME",
            description = "In place of ECG and EEG, give each bed a channel of each: " + StudyCommand.SOURCES)
    private List<Generator> sources = new ArrayList<>();

    @Option(
            names = "--rate",
            paramLabel = "HZ",
            converter = Converters.Rate.class,
            description = "The rate of those channels. Default: 100.")
    private @Nullable Double rateHz;

    @Option(names = "--kind", paramLabel = "KIND", description = "Their kind: ecg, eeg, pcg or other. Default: other.")
    private @Nullable Kind kind;

    @Option(
            names = "--print",
            paramLabel = "N",
            description = "Print this many samples of them as CSV, and send nothing.")
    private @Nullable Integer printed;

    @Mixin
    private FeedOptions feed = new FeedOptions();

    @Override
    public Integer call() throws IOException {
        if (sources.isEmpty() && (rateHz != null || kind != null || printed != null)) {
            throw new ParameterException(spec.commandLine(), "--rate, --kind and --print need --source");
        }
        if (kind == Kind.RR || sources.size() > Frame.MOST_CHANNELS) {
            throw new ParameterException(
                    spec.commandLine(), "sources are waveforms, and a bed may have " + Frame.MOST_CHANNELS);
        }
        if (printed == null && beds * sources.size() > MOST_GENERATED) {
            throw new ParameterException(
                    spec.commandLine(), "--beds times the sources may be at most " + MOST_GENERATED);
        }
        double rate = Objects.requireNonNullElse(rateHz, 100.0);
        if (printed != null) {
            return print(printed, rate);
        }
        return Stop.onSignal(
                () -> feed.feed(feed.cluster(), ward(rate), spec.commandLine().getErr()::println));
    }

    private List<? extends FrameSource> ward(double rate) {
        return sources.isEmpty()
                ? SimulatedBed.ward(beds, seed, feed.start(), feed.frameLength())
                : IntStream.rangeClosed(1, beds)
                        .mapToObj(number -> new GeneratedBed(
                                number,
                                sources,
                                Objects.requireNonNullElse(kind, Kind.OTHER),
                                rate,
                                seed,
                                feed.start(),
                                feed.frameLength()))
                        .toList();
    }

    private int print(int count, double rate) {
        if (count < 1 || (long) count * sources.size() > 16L * MOST_PRINTED || count > MOST_PRINTED) {
            throw new ParameterException(
                    spec.commandLine(),
                    "--print must be from 1 to " + MOST_PRINTED + ", and at most " + 16 * MOST_PRINTED
                            + " over all sources");
        }
        List<double[]> columns = IntStream.range(0, sources.size())
                .mapToObj(i -> Specimen.of(sources.get(i), count, seed, i).samples())
                .toList();
        PrintWriter out = spec.commandLine().getOut();
        out.println("time (s)," + sources.stream().map(Generator::name).collect(Collectors.joining(",")));
        for (int row = 0; row < count; row++) {
            out.print(BigDecimal.valueOf(row / rate).stripTrailingZeros().toPlainString());
            for (double[] column : columns) {
                out.print("," + column[row]);
            }
            out.print("\n");
        }
        return out.checkError() ? ExitCode.SOFTWARE : ExitCode.OK;
    }
}
