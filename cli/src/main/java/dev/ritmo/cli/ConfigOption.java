package dev.ritmo.cli;

import dev.ritmo.app.config.Config;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of commands that read the configuration. */
final class ConfigOption {

    @Option(names = "--config", paramLabel = "FILE", description = "YAML to lay over the defaults.")
    private @Nullable Path file;

    @Option(
            names = "--preset",
            paramLabel = "NAME",
            description = "Settings for a kind of patient, such as neonatal or paediatric. --config wins over them.")
    private @Nullable String preset;

    Config load() {
        return Config.load(file, preset, System.getenv());
    }
}
