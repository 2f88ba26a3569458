package dev.ritmo.cli;

import dev.ritmo.lab.runs.RecordFiles;
import dev.ritmo.signal.generators.Generator;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

@Command(
        name = "study",
        description = "Run an experiment, and write its tables and a page of plots.",
        subcommands = {
            SpikesCommand.class,
            LossCommand.class,
            DistancesCommand.class,
            PlaneCommand.class,
            EmbeddingCommand.class,
            SoundsCommand.class
        })
final class StudyCommand {
    static final String SOURCES =
            "white, pink, brown, noise:K, fgn:H, fbm:H, mix:P, lorenz, or a map such as logistic or henon.";

    private StudyCommand() {}

    /** The five coloured noises and the maps of Mateos's experiments, with Lorenz's flow. */
    static List<Generator> mapsAndNoises() {
        return Stream.concat(
                        Stream.of("noise:-2", "noise:-1"),
                        Generator.names().stream().filter(name -> !name.contains(":")))
                .map(Generator::named)
                .toList();
    }

    /** The records under some paths, each once. */
    static List<Path> records(List<Path> paths) {
        return paths.stream()
                .flatMap(path -> RecordFiles.recordsIn(path).stream())
                .distinct()
                .toList();
    }
}
