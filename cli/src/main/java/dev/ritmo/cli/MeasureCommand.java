package dev.ritmo.cli;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ritmo.app.config.Config;
import dev.ritmo.app.engine.WindowAnalysis;
import dev.ritmo.app.state.Report;
import dev.ritmo.app.windows.ChannelRanking;
import dev.ritmo.app.windows.Measured;
import dev.ritmo.app.windows.MeasuredCycle;
import dev.ritmo.app.windows.Measurer;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.ingest.recordings.RecordingException;
import dev.ritmo.protocol.events.Quality;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.signal.measures.ChannelRanks;
import dev.ritmo.signal.measures.Estimate;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.sounds.HeartSounds;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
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

    private static final ObjectMapper JSON = new ObjectMapper();

    private record Row(
            String file,
            String channel,
            int samples,
            Map<String, @Nullable Double> values,
            Map<String, String> reasons,
            Quality quality,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            List<CycleRow> cycles) {}

    /** Times are seconds from the first sample. */
    private record CycleRow(
            double s1,
            double systole,
            double s2,
            double diastole,
            double end,
            Map<String, @Nullable Double> values,
            Map<String, String> reasons) {
        static CycleRow of(MeasuredCycle cycle) {
            HeartSounds.Cycle at = cycle.seconds();
            Measured measured = cycle.measured();
            return new CycleRow(
                    at.s1(), at.systole(), at.s2(), at.diastole(), at.end(), measured.values(), measured.reasons());
        }
    }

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
                    "Default: sampen, apen, permen, lzc, plzc, dfa, dfa1, dfa2. Also fuzzyen, gapen, hurst, d2, k2, lle, surrogate, and across channels mplzc. For a waveform's last seconds: amplitude, linelength, kurtosis, sharpness, frequency, periodicity, vfscore. For the last beats: hr, hrmax, hrmin, pause, irregularity, turning, afscore. For intervals: sdnn, rmssd, vlf, lf, hf. For sounds: f0, jitter, hnr, hnrcv, zcr, lpmax, lperror, mfcc1 to mfcc12.")
    private @Nullable Set<Measure> chosen;

    @Option(names = "--samples", paramLabel = "N", description = "Measure only the first N samples, at most 1000000.")
    private @Nullable Integer limit;

    @Option(names = "--no-despike", description = "Count spikes, but leave them in.")
    private boolean keepSpikes;

    @Option(names = "--denoise", description = "Denoise by wavelets first, as suits heart sounds.")
    private boolean denoise;

    @Option(
            names = "--cycles",
            description = "Measure each cycle of heart sounds, and give their medians. JSON has every cycle.")
    private boolean cycles;

    @Mixin
    private ParameterOptions parameters = new ParameterOptions();

    @Option(names = "--json", description = "Print JSON Lines.")
    private boolean json;

    @Override
    public Integer call() {
        if (limit != null && (limit < 1 || limit > MOST_SAMPLES)) {
            throw new ParameterException(
                    spec.commandLine(), "--samples must be from 1 to " + MOST_SAMPLES + ", not " + limit);
        }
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
            for (Row row : rows(recording, measures, loaded)) {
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

    private List<Row> rows(Recording recording, List<Measure> measures, Config loaded) {
        List<double[]> windows = recording.readUpTo(limit == null ? MOST_SAMPLES + 1 : limit);
        if (windows.stream().anyMatch(window -> window.length > MOST_SAMPLES)) {
            throw new RecordingException(
                    recording.file(),
                    "it is too long for one window (" + MOST_SAMPLES
                            + " samples a channel); use --samples, --channel, or ritmo analyze");
        }
        List<WindowAnalysis.Result> results = new ArrayList<>();
        for (int i = 0; i < windows.size(); i++) {
            Channel channel = recording.channels().get(i);
            reading.progress().accept((double) i / windows.size());
            WindowAnalysis usual = loaded.engine()
                    .profiles()
                    .of(Recording.nameOf(recording.file()), channel.name(), channel.kind())
                    .analysis();
            WindowAnalysis analysis = new WindowAnalysis(
                    usual.despike() && !keepSpikes,
                    denoise,
                    cycles,
                    usual.limits(),
                    measures,
                    parameters.over(usual.parameters(), spec.commandLine()),
                    List.of());
            results.add(
                    channel.listsIntervals()
                            ? analysis.applyToIntervals(windows.get(i))
                            : analysis.apply(windows.get(i), channel.rateHz()));
        }
        Iterator<Estimate> complexities =
                complexities(measures.contains(Measure.MPLZC) ? recording.channels() : List.of(), results);
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < results.size(); i++) {
            Channel channel = recording.channels().get(i);
            Measurer.Result result = results.get(i).measures();
            Measured measured = measures.contains(Measure.MPLZC) && !channel.listsIntervals()
                    ? result.measured().with(Measured.of(Map.of(Measure.MPLZC.key(), complexities.next())))
                    : result.measured();
            rows.add(new Row(
                    recording.file().toString(),
                    channel.name(),
                    windows.get(i).length,
                    measured.values(),
                    measured.reasons(),
                    results.get(i).quality(),
                    result.cycles() == null
                            ? null
                            : result.cycles().stream().map(CycleRow::of).toList()));
        }
        return rows;
    }

    /** The {@code mplzc} of each of those channels that is a waveform. */
    private static Iterator<Estimate> complexities(List<Channel> channels, List<WindowAnalysis.Result> results) {
        List<Report.Ranked> ranked = IntStream.range(0, channels.size())
                .filter(i -> !channels.get(i).listsIntervals())
                .mapToObj(i -> new Report.Ranked(
                        channels.get(i).kind(),
                        channels.get(i).unit(),
                        results.get(i).measures().samples()))
                .toList();
        return ChannelRanking.complexities(ranked, ChannelRanks::complexity).iterator();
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
