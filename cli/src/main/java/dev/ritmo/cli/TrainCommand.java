package dev.ritmo.cli;

import dev.ritmo.ingest.recordings.Recording;
import dev.ritmo.ingest.recordings.RecordingException;
import dev.ritmo.lab.runs.Features;
import dev.ritmo.lab.runs.Workbench;
import dev.ritmo.lab.training.Classes;
import dev.ritmo.lab.training.Labelled;
import dev.ritmo.lab.training.Training;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.signal.measures.Measure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "train", description = "Fit a detector to labelled recordings, and cross-validate it by patient.")
final class TrainCommand implements Callable<Integer> {
    private static final int MOST_COMPONENTS = 64;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "PATH", arity = "1..*", description = "A folder of records, or a recording.")
    private List<Path> paths = List.of();

    @Mixin
    private LabelOptions labels = new LabelOptions();

    @Option(
            names = "--measures",
            split = ",",
            paramLabel = "NAME",
            description = "What the model reads. Default: those of the profile that the first record has.")
    private @Nullable Set<Measure> chosen;

    @Option(
            names = "--for",
            paramLabel = "KIND",
            description =
                    "The kind of channel that the model is for. Default: rr if a measure needs beats, or else the commonest in the first record.")
    private @Nullable Kind kind;

    @Option(
            names = "--components",
            paramLabel = "K",
            description = "Gaussians for each class; 1 is the Bayes classifier. Default: 1.")
    private int components = 1;

    @Option(
            names = "--folds",
            paramLabel = "N",
            description = "How many groups the patients are dealt into. Default: 10.")
    private int folds = 10;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write the model here, as .json. Default: only validate.")
    private @Nullable Path model;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            description = "Write a page with the ROC and DET curves, as .html.")
    private @Nullable Path page;

    @Mixin
    private LabOptions lab = new LabOptions();

    @Override
    public Integer call() throws InterruptedException, IOException {
        Classes classes = labels.classes();
        lab.require(!classes.positive().isEmpty(), "give the label to detect with --positive");
        lab.require(
                classes.negative().stream().map(String::strip).noneMatch(classes::isPositive),
                "a label cannot be both --positive and --negative");
        lab.require(
                components >= 1 && components <= MOST_COMPONENTS, "--components must be from 1 to " + MOST_COMPONENTS);
        lab.require(folds >= 2, "--folds must be at least 2");
        OutputFile.check(spec.commandLine(), "--out", model, "json");
        OutputFile.check(spec.commandLine(), "--report", page, "html");
        Workbench bench = lab.bench();
        List<Labelled> records = labels.records(paths, bench);
        if (records.isEmpty()) {
            throw new RecordingException(paths.get(0), "it has no labelled record");
        }
        Features features = features(bench, records.get(0).file());
        Training.Outcome outcome =
                new Training(features, classes, components, folds, lab.seed()).run(records, bench, paths.get(0));
        lab.print(outcome.findings());
        if (page != null) {
            Files.writeString(page, outcome.findings().page());
        }
        if (model != null) {
            Files.writeString(model, outcome.model());
            spec.commandLine()
                    .getErr()
                    .println("Wrote " + model + ". A profile loads it with: profiles: {"
                            + features.kind().key() + ": {models: {NAME: " + model + "}}}");
        }
        return ExitCode.OK;
    }

    private Features features(Workbench bench, Path first) {
        Kind target = kind != null
                ? kind
                : Features.usualKind(bench, first, chosen == null ? List.of() : List.copyOf(chosen));
        List<Measure> measures = chosen != null
                ? List.copyOf(chosen)
                : bench.settings()
                        .profiles()
                        .of(Recording.nameOf(first), "", target)
                        .analysis()
                        .measures();
        lab.require(!measures.isEmpty(), "give the measures with --measures");
        for (Measure measure : measures) {
            lab.require(
                    measure != Measure.MPLZC && measure.input().suits(target == Kind.RR),
                    measure.key() + " is not a measure of one " + target.key() + " channel");
        }
        Features features = new Features(target, measures);
        return chosen != null ? features : features.usableIn(bench, first);
    }
}
