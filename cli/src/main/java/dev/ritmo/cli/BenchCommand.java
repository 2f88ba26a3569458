package dev.ritmo.cli;

import dev.ritmo.app.config.Config;
import dev.ritmo.lab.load.Bench;
import dev.ritmo.lab.load.ColdStart;
import dev.ritmo.lab.load.LoadSearch;
import dev.ritmo.lab.load.PassThrough;
import dev.ritmo.lab.load.Soak;
import dev.ritmo.lab.load.Trial;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "bench",
        description =
                "Find the largest load that this machine holds in real time, with a broker and a generator beside the monitor.")
final class BenchCommand implements Callable<Integer> {
    private static final int USUAL_COLD_CHANNELS = 2000;
    private static final Duration LONGEST_FLOOR = Duration.ofSeconds(10);

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(
            names = "--channels",
            paramLabel = "N",
            split = ",",
            converter = Converters.Channels.class,
            description =
                    "Try just these loads, such as 200,2000. The first is also the load of the cold start. Default: search from 200.")
    private List<Integer> loads = List.of();

    @Option(names = "--duration", paramLabel = "TIME", description = "How long each load is measured. Default: 60s.")
    private Duration duration = Duration.ofSeconds(60);

    @Option(
            names = "--warm-up",
            paramLabel = "TIME",
            description = "How long each load runs before that. Default: 20s.")
    private Duration warmUp = Duration.ofSeconds(20);

    @Option(
            names = "--soak",
            paramLabel = "TIME",
            description = "Instead, play this much signal of two beds at full speed, such as 24h.")
    private @Nullable Duration soak;

    @Mixin
    private ConfigOption configOption = new ConfigOption();

    @Option(names = "--json", description = "Print JSON Lines.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        Config config = configOption.load();
        if (duration.toSeconds() < 2 || (soak != null && soak.toSeconds() < 60)) {
            throw new ParameterException(spec.commandLine(), "--duration must be at least 2s, and --soak at least 1m");
        }
        if (soak != null && !loads.isEmpty()) {
            throw new ParameterException(spec.commandLine(), "--soak plays two beds, so it takes no --channels");
        }
        BenchSheet sheet = new BenchSheet(spec.commandLine().getOut(), json);
        return Stop.onSignal(() -> {
            sheet.machine();
            try (EmbeddedBroker broker = EmbeddedBroker.start(0, Map.of())) {
                Bench bench =
                        new Bench(config, broker.address(), broker.directory().resolve("monitor"));
                if (soak != null) {
                    Soak.run(bench, soak, sheet::stage);
                } else {
                    measure(bench, sheet);
                }
            }
        });
    }

    private void measure(Bench bench, BenchSheet sheet) throws InterruptedException, IOException {
        // This must come first, and it leaves the JVM warm for the rest.
        note("Measuring a cold start...");
        sheet.coldStart(ColdStart.run(bench, loads.isEmpty() ? USUAL_COLD_CHANNELS : loads.get(0), duration));
        note("Measuring Kafka alone...");
        sheet.floor(PassThrough.measure(bench, Collections.min(List.of(duration, LONGEST_FLOOR))));
        for (int load : loads) {
            sheet.trial(Trial.run(bench, load, warmUp, duration));
        }
        if (loads.isEmpty()) {
            LoadSearch search = new LoadSearch();
            for (OptionalInt load = search.next(); load.isPresent(); load = search.next()) {
                Trial trial = Trial.run(bench, load.getAsInt(), warmUp, duration);
                sheet.trial(trial);
                search.learn(trial.channels(), trial.holds());
            }
            sheet.largest(search.largest());
        }
    }

    private void note(String text) {
        spec.commandLine().getErr().println(text);
    }
}
