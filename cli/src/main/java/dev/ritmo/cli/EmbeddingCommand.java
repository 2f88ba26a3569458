package dev.ritmo.cli;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.ritmo.app.engine.Profile;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.ingest.recordings.RecordingException;
import dev.ritmo.lab.findings.Findings;
import dev.ritmo.lab.runs.Workbench;
import dev.ritmo.lab.studies.EmbeddingStudy;
import dev.ritmo.lab.studies.Specimen;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.embedding.Embedding;
import dev.ritmo.signal.resampling.Resampler;
import dev.ritmo.signal.series.Moments;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "embedding",
        description = "Choose lags for each channel of a recording, and print them as a configuration.")
final class EmbeddingCommand implements Callable<Integer> {
    private static final int MOST_SAMPLES = 20_000;

    private record Studied(Channel channel, double rateHz, Profile profile, EmbeddingStudy study) {}

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @CommandLine.Parameters(paramLabel = "FILE", description = ReadOptions.FORMATS)
    private Path file = Path.of("");

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "Whose lags to print: uniform, judd-mees or ragulskis. Default: uniform.")
    private Embedding method = Embedding.Chosen.UNIFORM;

    @Option(names = "--samples", paramLabel = "N", description = "How many to take of each channel. Default: 5000.")
    private int samples = 5000;

    @Option(
            names = "--at",
            paramLabel = "HZ",
            converter = Converters.Rate.class,
            description = "Resample to this rate first, such as the profile's. Default: the recording's own.")
    private @Nullable Double atHz;

    @Option(names = "--out", paramLabel = "FOLDER", description = "Also write a page and a table there.")
    private @Nullable Path out;

    @Mixin
    private LabOptions lab = new LabOptions();

    @Override
    public Integer call() throws InterruptedException, IOException {
        lab.require(
                samples >= Embedding.Chosen.FEWEST_SAMPLES && samples <= MOST_SAMPLES,
                "--samples must be from " + Embedding.Chosen.FEWEST_SAMPLES + " to " + MOST_SAMPLES);
        if (!(method instanceof Embedding.Chosen chosen)) {
            throw new ParameterException(spec.commandLine(), "--method must be uniform, judd-mees or ragulskis");
        }
        Path folder = out == null ? null : lab.folder(out);
        List<Studied> channels = study(lab.bench());
        if (channels.isEmpty()) {
            throw new RecordingException(file, "it has no channel that can be embedded");
        }
        Findings findings = EmbeddingStudy.findings(
                String.valueOf(file.getFileName()),
                channels.stream().map(Studied::study).toList());
        if (lab.json()) {
            lab.print(findings);
        } else {
            spec.commandLine().getOut().println("overrides:");
            channels.forEach(each -> spec.commandLine().getOut().print(override(each, chosen)));
        }
        if (folder != null) {
            lab.write(findings, folder);
        }
        return ExitCode.OK;
    }

    private List<Studied> study(Workbench bench) throws InterruptedException {
        try (Recording recording = bench.open(file)) {
            double stretch = recording.channels().stream()
                    .mapToDouble(channel -> channel.listsIntervals() ? 1 : channel.rateHz() / rateOf(channel))
                    .max()
                    .orElseThrow();
            lab.require(
                    recording.channels().stream().allMatch(channel -> rateOf(channel) <= 2 * channel.rateHz())
                            && stretch <= 1000,
                    "--at must be from a thousandth of each channel's rate to twice it");
            List<double[]> series = recording.readUpTo((int) Math.ceil(samples * stretch));
            return bench
                    .map(
                            IntStream.range(0, series.size()).boxed().toList(),
                            i -> study(
                                    recording.channels().get(i),
                                    bench.profile(
                                            recording, recording.channels().get(i)),
                                    series.get(i),
                                    bench))
                    .stream()
                    .flatMap(Optional::stream)
                    .toList();
        }
    }

    /** The samples are repaired as the monitor would repair them. */
    private Optional<Studied> study(Channel channel, Profile profile, double[] raw, Workbench bench) {
        double[] series = profile.analysis().despike() ? Specimen.repaired(raw, channel.rateHz()) : raw;
        if (atHz != null && !channel.listsIntervals()) {
            series = Resampler.between(channel.rateHz(), atHz)
                    .resample(series, 0, (int) (series.length * atHz / channel.rateHz()));
        }
        series = Arrays.copyOf(series, Math.min(samples, series.length));
        if (series.length < Embedding.Chosen.FEWEST_SAMPLES
                || !(Moments.of(series).deviation() > 0)
                || Arrays.stream(series).distinct().count() == 1) {
            bench.warnings()
                    .accept(file + ": channel '" + channel.name()
                            + "' is left out, as it is flat, has invalid samples, or has under "
                            + Embedding.Chosen.FEWEST_SAMPLES);
            return Optional.empty();
        }
        return Optional.of(new Studied(
                channel,
                rateOf(channel),
                profile,
                new EmbeddingStudy(channel.name(), series, profile.analysis().parameters())));
    }

    private double rateOf(Channel channel) {
        return atHz == null || channel.listsIntervals() ? channel.rateHz() : atHz;
    }

    /**
     * Lags are in samples, so the override fixes the rate too, where a profile can have that one. No name may pass for
     * a variable.
     */
    private static String override(Studied each, Embedding.Chosen chosen) {
        StringBuilder yaml = new StringBuilder("  # " + each.study().summary() + "\n");
        Stream.of(Embedding.Chosen.values())
                .forEach(other ->
                        yaml.append("  # " + other.key() + ": " + each.study().lags(other) + "\n"));
        yaml.append("  - channels: " + TextNode.valueOf(each.channel().name().replace("${", "?{")) + "\n");
        if (each.channel().kind() == Kind.PCG || each.channel().kind() == Kind.RR) {
            yaml.append("    kind: " + each.channel().kind().key() + "\n");
        }
        yaml.append("    profile:\n");
        if (each.channel().kind() != Kind.RR) {
            boolean fits = each.rateHz() >= 1
                    && each.rateHz() * (double) each.profile().windowMicros() / Micros.SECOND <= Profile.MOST_SAMPLES
                    && each.rateHz() <= 10_000;
            yaml.append("      rateHz: "
                    + (fits
                            ? BigDecimal.valueOf(each.rateHz())
                                    .stripTrailingZeros()
                                    .toPlainString()
                            : "native") + "\n");
        }
        return yaml.append("      parameters: {lags: " + each.study().lags(chosen) + "}\n")
                .toString();
    }
}
