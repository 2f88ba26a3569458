package dev.ritmo.cli;

import dev.ritmo.app.topology.Cluster;
import dev.ritmo.app.topology.Monitor;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Run the monitor beside a Kafka cluster, until it is stopped.")
final class RunCommand implements Callable<Integer> {

    @Mixin
    private ClusterOptions options = new ClusterOptions();

    @Option(
            names = "--http-port",
            paramLabel = "PORT",
            converter = Converters.Port.class,
            description = "In place of http.port.")
    private @Nullable Integer httpPort;

    @Override
    public Integer call() throws IOException {
        Cluster cluster = options.cluster();
        InetSocketAddress configured = cluster.config().http();
        InetSocketAddress http = httpPort == null
                ? configured
                : InetSocketAddress.createUnresolved(configured.getHostString(), httpPort);
        Logger log = LoggerFactory.getLogger(RunCommand.class);
        return Stop.onSignal(() -> {
            try (Monitor monitor = Monitor.start(cluster, http)) {
                log.info(
                        "Serving the live page, metrics and health on {}:{}",
                        http.getHostString(),
                        monitor.httpAddress().getPort());
                monitor.awaitRunning();
                log.info("Monitoring {}", cluster.config().topics().frames());
                monitor.awaitEnd();
            }
        });
    }
}
