package dev.ritmo.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Kind;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "info", description = "List the channels of recordings.")
final class InfoCommand implements Callable<Integer> {

    private static final ObjectMapper JSON = new ObjectMapper();

    /** The least, greatest and mean valid sample are null if there is none. */
    private record Row(
            String file,
            String channel,
            Kind kind,
            double rate,
            String unit,
            long samples,
            long invalid,
            @Nullable Double min,
            @Nullable Double max,
            @Nullable Double mean) {}

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Text, CSV, WFDB or EDF.")
    private List<Path> files = List.of();

    @Mixin
    private ReadOptions reading = new ReadOptions();

    @Option(names = "--json", description = "Print JSON Lines.")
    private boolean json;

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        Table table = new Table(
                List.of("file", "channel", "kind", "rate", "unit", "samples", "invalid", "min", "max", "mean"));
        int status = reading.forEach(files, recording -> {
            for (Row row : describe(recording)) {
                if (json) {
                    ObjectNode line = JSON.valueToTree(row);
                    out.println(row.mean() == null ? line.put("reason", "no-valid-samples") : line);
                } else {
                    table.add(Stream.of(
                                    row.file(),
                                    row.channel(),
                                    row.kind().key(),
                                    row.rate(),
                                    row.unit(),
                                    row.samples(),
                                    row.invalid(),
                                    row.min(),
                                    row.max(),
                                    row.mean())
                            .map(cell -> Objects.<Object>requireNonNullElse(cell, "-"))
                            .toList());
                }
            }
        });
        table.print(out);
        return status;
    }

    private static List<Row> describe(Recording recording) {
        List<Channel> channels = recording.channels();
        long[] samples = new long[channels.size()];
        List<DoubleSummaryStatistics> valid =
                channels.stream().map(channel -> new DoubleSummaryStatistics()).toList();
        for (double[][] block = recording.read(); block != null; block = recording.read()) {
            for (int i = 0; i < block.length; i++) {
                samples[i] += block[i].length;
                Arrays.stream(block[i]).filter(Double::isFinite).forEach(valid.get(i));
            }
        }
        return IntStream.range(0, channels.size())
                .mapToObj(i -> {
                    Channel channel = channels.get(i);
                    DoubleSummaryStatistics values = valid.get(i);
                    boolean any = values.getCount() > 0;
                    return new Row(
                            recording.file().toString(),
                            channel.name(),
                            channel.kind(),
                            channel.rateHz(),
                            channel.unit(),
                            samples[i],
                            samples[i] - values.getCount(),
                            any ? values.getMin() : null,
                            any ? values.getMax() : null,
                            any ? values.getAverage() : null);
                })
                .toList();
    }
}
