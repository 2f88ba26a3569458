package dev.ritmo.cli;

import dev.ritmo.ingest.simulation.SimulatedBed;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "simulate", description = "Send a simulated ward to a Kafka cluster.")
final class SimulateCommand implements Callable<Integer> {

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(names = "--beds", paramLabel = "N", converter = Converters.Beds.class, description = "Default: 4.")
    private int beds = 4;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same samples. Default: 1.")
    private long seed = 1;

    @Mixin
    private FeedOptions feed = new FeedOptions();

    @Override
    public Integer call() throws IOException {
        return Stop.onSignal(() -> feed.feed(
                feed.cluster(),
                SimulatedBed.ward(beds, seed, feed.start(), feed.frameLength()),
                spec.commandLine().getErr()::println));
    }
}
