package dev.ritmo.cli;

import dev.ritmo.lab.runs.Features;
import dev.ritmo.lab.runs.Workbench;
import dev.ritmo.lab.studies.Specimen;
import dev.ritmo.lab.studies.SpikeStudy;
import dev.ritmo.lab.training.Classes;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.signal.generators.Generator;
import dev.ritmo.signal.measures.Measure;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "spikes",
        description =
                "Every measure against the rate, height and length of spikes, with repair and without, and how well it still parts two classes.")
final class SpikesCommand extends PagedStudy {
    private static final int FEWEST_SAMPLES = 100;
    private static final int MOST_SAMPLES = 20_000;
    private static final int MOST_SIGNALS = 5000;

    @CommandLine.Parameters(
            paramLabel = "PATH",
            arity = "0..*",
            description = "A folder of records, or a recording. Bonn's five folders are split as Molina split them.")
    private List<Path> paths = List.of();

    @Option(
            names = "--source",
            split = ",",
            paramLabel = "NAME",
            description = "With no PATH, what to generate. Default: brown.")
    private List<Generator> sources = List.of(Generator.named("brown"));

    @Mixin
    private LabelOptions labels = new LabelOptions();

    @Option(
            names = "--measures",
            split = ",",
            paramLabel = "NAME",
            description = "Default: all those of any series, and of a waveform's last seconds.")
    private @Nullable Set<Measure> chosen;

    @Option(names = "--samples", paramLabel = "N", description = "How many to take of each channel. Default: 1000.")
    private int samples = 1000;

    @Option(names = "--signals", paramLabel = "N", description = "How many the curves are the mean of. Default: 20.")
    private int signals = 20;

    @Option(names = "--repeats", paramLabel = "N", description = "Spike trains for each AUC. Default: 5.")
    private int repeats = 5;

    @Override
    Work prepare(LabOptions lab, Workbench bench) throws InterruptedException {
        lab.require(
                samples >= FEWEST_SAMPLES && samples <= MOST_SAMPLES,
                "--samples must be from " + FEWEST_SAMPLES + " to " + MOST_SAMPLES);
        lab.require(
                signals >= 1 && signals <= MOST_SIGNALS && repeats >= 1 && repeats <= 1000,
                "--signals must be from 1 to " + MOST_SIGNALS + ", and --repeats from 1 to 1000");

        List<Specimen> specimens = specimens(bench, lab.seed());
        lab.require(
                !specimens.isEmpty() && specimens.size() <= MOST_SIGNALS,
                "there must be 1 to " + MOST_SIGNALS + " channels, and there are " + specimens.size());
        specimens.forEach(each -> lab.require(
                each.samples().length >= FEWEST_SAMPLES, each.name() + " has under " + FEWEST_SAMPLES + " samples"));
        Set<String> found = specimens.stream().map(Specimen::label).collect(Collectors.toCollection(TreeSet::new));
        Classes classes = labels.classes().positive().isEmpty() ? SpikeStudy.usualClasses(found) : labels.classes();
        lab.require(
                classes == null
                        || (found.stream().anyMatch(classes::isPositive)
                                && !found.stream().allMatch(classes::isPositive)),
                "--positive must be some of the labels, which are " + found);
        List<Measure> measures = chosen != null
                ? List.copyOf(chosen)
                : Stream.of(Measure.values())
                        .filter(measure -> measure.input() == Measure.Input.SERIES
                                || (measure.input() == Measure.Input.WAVEFORM
                                        && specimens.get(0).rateHz() > 0))
                        .toList();

        Kind kind = paths.isEmpty()
                ? Kind.OTHER
                : Features.usualKind(bench, StudyCommand.records(paths).get(0), List.of());
        return () -> new SpikeStudy(
                        specimens,
                        classes,
                        measures,
                        bench.settings().profiles().of("", "", kind).analysis().parameters(),
                        signals,
                        repeats,
                        lab.seed())
                .run(bench);
    }

    private List<Specimen> specimens(Workbench bench, long seed) throws InterruptedException {
        if (paths.isEmpty()) {
            return IntStream.range(0, signals)
                    .mapToObj(i -> Specimen.of(sources.get(i % sources.size()), samples, seed, i))
                    .toList();
        }
        return bench
                .map(
                        labels.records(paths, bench),
                        record -> Specimen.of(
                                bench, record.file(), samples, record.labelAt(0).orElse("")))
                .stream()
                .flatMap(List::stream)
                .filter(specimen -> labels.classes().takes(specimen.label()))
                .toList();
    }
}
