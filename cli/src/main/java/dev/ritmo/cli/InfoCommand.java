package dev.ritmo.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ritmo.app.config.Config;
import dev.ritmo.ingest.recordings.Annotation;
import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.ingest.recordings.RecordingException;
import dev.ritmo.protocol.frames.Channel;
import dev.ritmo.protocol.frames.Kind;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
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

    /** The least, greatest and mean valid sample are null if there is none, and so is the rate of intervals. */
    private record Row(
            String file,
            String channel,
            Kind kind,
            @Nullable Double rate,
            String unit,
            long samples,
            long invalid,
            @Nullable Double min,
            @Nullable Double max,
            @Nullable Double mean) {}

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "FILE", arity = "1..*", description = ReadOptions.FORMATS)
    private List<Path> files = List.of();

    @Mixin
    private ReadOptions reading = new ReadOptions();

    @Mixin
    private ConfigOption config = new ConfigOption();

    @Option(names = "--json", description = "Print JSON Lines.")
    private boolean json;

    @Option(names = "--annotations", description = "List the annotations, and not the channels.")
    private boolean annotations;

    @Override
    public Integer call() {
        Config loaded = config.load();
        Table table = new Table(
                annotations
                        ? List.of("file", "onset", "duration", "label", "note")
                        : List.of(
                                "file", "channel", "kind", "rate", "unit", "samples", "invalid", "min", "max", "mean"));
        int status = reading.forEachFile(files, file -> {
            if (annotations) {
                Annotation.readAll(
                        file,
                        reading.options(loaded),
                        reading::warn,
                        each -> print(
                                JSON.createObjectNode()
                                        .put("file", file.toString())
                                        .put("onset", each.onsetSeconds())
                                        .put("duration", each.durationSeconds())
                                        .put("label", each.label())
                                        .put("note", each.note()),
                                table));
            } else {
                listChannels(file, loaded, table);
            }
        });
        table.print(spec.commandLine().getOut());
        return status;
    }

    private void listChannels(Path file, Config loaded, Table table) {
        try (Recording recording = reading.open(file, loaded, reading.progress())) {
            for (Row row : describe(recording)) {
                ObjectNode line = JSON.valueToTree(row);
                print(json && row.mean() == null ? line.put("reason", "no-valid-samples") : line, table);
            }
        } catch (RecordingException e) {
            if (!e.isOnlyAnnotations()) {
                throw e;
            }
            reading.warn(String.valueOf(e.getMessage()));
        }
    }

    private void print(ObjectNode row, Table table) {
        if (json) {
            spec.commandLine().getOut().println(row);
        } else {
            table.add(row.properties().stream()
                    .map(field -> cell(field.getKey(), field.getValue()))
                    .toList());
        }
    }

    private static Object cell(String column, JsonNode value) {
        if (value.isNumber()) {
            return column.equals("onset") ? Table.fixed(value.doubleValue(), 3) : value.numberValue();
        }
        return value.isNull() ? "-" : value.asText();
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
                            channel.listsIntervals() ? null : channel.rateHz(),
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
