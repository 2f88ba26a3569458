package dev.ritmo.cli;

import dev.ritmo.lab.runs.Workbench;
import dev.ritmo.lab.training.Classes;
import dev.ritmo.lab.training.Labelled;
import dev.ritmo.lab.training.Labelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where labels are, and which make which class. */
final class LabelOptions {
    @Option(names = "--positive", split = ",", paramLabel = "LABEL", description = "The labels to detect.")
    private List<String> positive = new ArrayList<>();

    @Option(
            names = "--negative",
            split = ",",
            paramLabel = "LABEL",
            description = "The labels to tell them from. Default: all others.")
    private List<String> negative = new ArrayList<>();

    @Option(
            names = "--labels",
            paramLabel = "FILE",
            description =
                    "A CSV with the columns record or patient, and label; with start and end for episodes. Default: each folder's labels.csv or episodes.csv. With no table or annotations, a record's label is its folder's name.")
    private @Nullable Path table;

    @Option(
            names = "--label-column",
            paramLabel = "NAME",
            description = "Default: label, or the one that holds a positive label.")
    private @Nullable String column;

    @Option(
            names = "--annotations",
            paramLabel = "EXT",
            description =
                    "Take labels from the WFDB annotation files with this extension. Default: apn, if they are there.")
    private @Nullable String annotations;

    Classes classes() {
        return new Classes(positive, negative);
    }

    List<Labelled> records(List<Path> paths, Workbench bench) {
        return new Labelling(classes(), table, column, annotations).records(paths, bench);
    }
}
