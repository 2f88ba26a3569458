package dev.ritmo.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ritmo.app.config.Config;
import dev.ritmo.app.engine.Method;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.ingest.recordings.RecordingException;
import dev.ritmo.protocol.events.Quality;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.measures.Parameters;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(name = "measure", description = "Measure each channel of recordings as one window, at its own rate.")
final class MeasureCommand implements Callable<Integer> {

    /** Sample entropy takes time in proportion to the square of this. */
    private static final int MOST_SAMPLES = 1_000_000;

    private static final int MOST_SAMPLES_TOGETHER = 64_000_000;
    private static final ObjectMapper JSON = new ObjectMapper();

    private record Row(
            String file,
            String channel,
            int samples,
            Map<String, @Nullable Double> values,
            Map<String, String> reasons,
            Quality quality) {}

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @CommandLine.Parameters(paramLabel = "FILE", arity = "1..*", description = ReadOptions.FORMATS)
    private List<Path> files = List.of();

    @Mixin
    private ReadOptions reading = new ReadOptions();

    @Mixin
    private ConfigOption config = new ConfigOption();

    @Option(
            names = "--measures",
            split = ",",
            paramLabel = "NAME",
            description =
                    "Default: sampen, apen, permen, lzc, plzc, dfa, dfa1, dfa2. For a waveform's last seconds: amplitude, linelength, kurtosis, sharpness, frequency, periodicity. For the last beats: hr, pause, irregularity, turning.")
    private @Nullable Set<Measure> chosen;

    @Option(names = "--samples", paramLabel = "N", description = "Measure only the first N samples, at most 1000000.")
    private @Nullable Integer limit;

    @Option(names = "--no-despike", description = "Count spikes, but leave them in.")
    private boolean keepSpikes;

    @Option(names = "--m", paramLabel = "M", description = "Template length of sampen and apen. Default: 2.")
    private int m = 2;

    @Option(names = "--r", paramLabel = "R", description = "Their tolerance, in standard deviations. Default: 0.2.")
    private double r = 0.2;

    @Option(names = "--d", paramLabel = "D", description = "Pattern length of permen and plzc. Default: 4.")
    private int d = 4;

    @Option(names = "--tau", paramLabel = "TAU", description = "Their lag, in samples. Default: 1.")
    private int tau = 1;

    @Option(
            names = "--delta",
            paramLabel = "DELTA",
            description = "Their tie band, in standard deviations. Default: 0.")
    private double delta;

    @Option(names = "--beta", paramLabel = "BETA", description = "Symbols of lzc. Default: 2.")
    private int beta = 2;

    @Option(names = "--dfa-order", paramLabel = "K", description = "Order of DFA's polynomial. Default: 2.")
    private int dfaOrder = 2;

    @Option(
            names = "--dfa-scales",
            split = ",",
            paramLabel = "L",
            description = "DFA's box sizes. Default: 8, 11, 16, 22... up to N/10.")
    private List<Integer> dfaScales = new ArrayList<>();

    @Option(names = "--json", description = "Print JSON Lines.")
    private boolean json;

    @Override
    public Integer call() {
        Parameters parameters = parameters();
        List<Measure> measures = chosen == null ? Measure.ofRegularity() : List.copyOf(chosen);
        Config loaded = config.load();
        PrintWriter out = spec.commandLine().getOut();
        Table table = new Table(Stream.of(
                        Stream.of("file", "channel", "samples"),
                        measures.stream().map(Measure::key),
                        Stream.of("spikes", "quality"))
                .flatMap(headings -> headings)
                .toList());
        int status = reading.forEach(files, loaded, recording -> {
            List<double[]> windows = read(recording);
            for (int i = 0; i < windows.size(); i++) {
                Channel channel = recording.channels().get(i);
                reading.progress().accept((double) i / windows.size());
                Method usual = loaded.engine()
                        .profiles()
                        .of(Recording.nameOf(recording.file()), channel.name(), channel.kind())
                        .method();
                Method method = new Method(usual.despike() && !keepSpikes, usual.limits(), measures, parameters);
                Method.Result result = channel.listsIntervals()
                        ? method.applyToIntervals(windows.get(i))
                        : method.apply(windows.get(i), channel.rateHz());
                Row row = new Row(
                        recording.file().toString(),
                        channel.name(),
                        windows.get(i).length,
                        result.values(),
                        result.reasons(),
                        result.quality());
                if (json) {
                    out.println(JSON.<JsonNode>valueToTree(row));
                } else {
                    table.add(cells(row));
                }
            }
        });
        table.print(out);
        return status;
    }

    private Parameters parameters() {
        if (limit != null && (limit < 1 || limit > MOST_SAMPLES)) {
            throw new ParameterException(
                    spec.commandLine(), "--samples must be from 1 to " + MOST_SAMPLES + ", not " + limit);
        }
        try {
            return Parameters.DEFAULTS
                    .withTemplates(m, r)
                    .withPatterns(d, tau, delta)
                    .withSymbols(beta)
                    .withDfa(dfaOrder, dfaScales);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage());
        }
    }

    private List<double[]> read(Recording recording) {
        int wanted = limit == null ? MOST_SAMPLES + 1 : limit;
        List<DoubleStream.Builder> channels = recording.channels().stream()
                .map(channel -> DoubleStream.builder())
                .toList();
        int[] counts = new int[channels.size()];
        double[][] block;
        while (Arrays.stream(counts).anyMatch(count -> count < wanted) && (block = recording.read()) != null) {
            for (int i = 0; i < block.length; i++) {
                int taken = Math.min(block[i].length, wanted - counts[i]);
                Arrays.stream(block[i], 0, taken).forEach(channels.get(i));
                counts[i] += taken;
            }
            if (Arrays.stream(counts).anyMatch(count -> count > MOST_SAMPLES)
                    || Arrays.stream(counts).sum() > MOST_SAMPLES_TOGETHER) {
                throw new RecordingException(
                        recording.file(),
                        "it is too long for one window (" + MOST_SAMPLES + " samples a channel, "
                                + MOST_SAMPLES_TOGETHER + " in all); use --samples, --channel, or ritmo analyze");
            }
        }
        return channels.stream().map(channel -> channel.build().toArray()).toList();
    }

    private static List<Object> cells(Row row) {
        List<Object> cells = new ArrayList<>(List.of(row.file(), row.channel(), row.samples()));
        row.values()
                .forEach((measure, value) ->
                        cells.add(value == null ? "(" + row.reasons().get(measure) + ")" : Table.fixed(value, 4)));
        cells.add(Table.fixed(row.quality().spikeFraction(), 4));
        cells.add(EventLines.quality(row.quality()));
        return cells;
    }
}
