package dev.ritmo.cli;

import dev.ritmo.app.topology.Cluster;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "replay", description = "Send recordings to a Kafka cluster, as gateways would.")
final class ReplayCommand implements Callable<Integer> {

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = ReadOptions.FORMATS + " Each is a bed, and they play together.")
    private List<Path> files = List.of();

    @Mixin
    private ReadOptions reading = new ReadOptions();

    @Mixin
    private FeedOptions feed = new FeedOptions();

    @Mixin
    private DamageOptions damage = new DamageOptions();

    @Override
    public Integer call() throws InterruptedException {
        DamageOptions.Framing framing = damage.framing();
        Cluster cluster = feed.cluster();
        Progress progress = reading.progress();
        progress.label("read");
        try (OpenRecordings recordings = new OpenRecordings(files, reading, cluster.config(), progress)) {
            recordings.checkFit(feed.encoding());
            feed.feed(cluster, recordings.frames(framing, feed.start(), feed.frameLength()), note -> {
                progress.erase();
                spec.commandLine().getErr().println(note);
            });
        }
        return ExitCode.OK;
    }
}
