package dev.ritmo.cli;

import dev.ritmo.lab.runs.Workbench;
import dev.ritmo.lab.studies.PlaneStudy;
import dev.ritmo.lab.studies.Specimen;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.signal.generators.Generator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "plane",
        description = "The complexity-entropy plane, with a control group's ellipse and a patient's path through it.")
final class PlaneCommand extends PagedStudy {
    /** A default window's, since the complexity depends on the length. */
    private static final int GENERATED_SAMPLES = 1000;

    @Parameters(paramLabel = "FILE", arity = "0..1", description = "The patient's recording.")
    private @Nullable Path patient;

    @Option(
            names = "--controls",
            arity = "1..*",
            paramLabel = "PATH",
            description = "The controls' recordings, or folders of them.")
    private List<Path> controls = new ArrayList<>();

    @Option(
            names = "--source",
            split = ",",
            paramLabel = "NAME",
            description = StudyCommand.SOURCES + " Default with no recording: every map, and five noises.")
    private List<Generator> sources = new ArrayList<>();

    @Option(
            names = "--for",
            paramLabel = "KIND",
            description = "The kind of channel to follow. Default: the commonest in the first recording.")
    private @Nullable Kind kind;

    @Option(
            names = "--control-rate",
            paramLabel = "HZ",
            converter = Converters.Rate.class,
            description = "The rate of the controls' text files. Default: --rate.")
    private @Nullable Double controlRateHz;

    @Override
    Work prepare(LabOptions lab, Workbench bench) {

        List<Generator> generators =
                sources.isEmpty() && patient == null && controls.isEmpty() ? StudyCommand.mapsAndNoises() : sources;
        List<Specimen> landmarks = IntStream.range(0, generators.size())
                .mapToObj(i -> Specimen.of(generators.get(i), GENERATED_SAMPLES, lab.seed(), i))
                .toList();
        PlaneStudy study = new PlaneStudy(patient, StudyCommand.records(controls), landmarks, kind);

        return () -> study.run(bench, controlRateHz == null ? bench : bench.atRate(controlRateHz));
    }
}
