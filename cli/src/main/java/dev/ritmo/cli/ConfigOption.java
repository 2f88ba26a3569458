package dev.ritmo.cli;

import dev.ritmo.app.config.Config;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of commands that read the configuration. */
final class ConfigOption {

    @Option(names = "--config", paramLabel = "FILE", description = "YAML to lay over the defaults.")
    private @Nullable Path file;

    Config load() {
        return file == null ? Config.defaults(System.getenv()) : Config.load(file, System.getenv());
    }
}
