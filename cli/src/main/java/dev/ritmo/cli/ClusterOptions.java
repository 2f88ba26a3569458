package dev.ritmo.cli;

import dev.ritmo.app.config.Config;
import dev.ritmo.app.topology.Cluster;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of commands that talk to a cluster. */
final class ClusterOptions {

    @Mixin
    private ConfigOption config = new ConfigOption();

    @Option(
            names = "--bootstrap-servers",
            paramLabel = "HOST:PORT",
            converter = Converters.Addresses.class,
            description = "In place of kafka.bootstrap.servers.")
    private @Nullable String bootstrapServers;

    Cluster cluster() {
        Config loaded = config.load();
        Map<String, String> kafka = new HashMap<>(loaded.kafka());
        if (bootstrapServers != null) {
            kafka.put("bootstrap.servers", bootstrapServers);
        }
        return new Cluster(loaded, kafka);
    }
}
