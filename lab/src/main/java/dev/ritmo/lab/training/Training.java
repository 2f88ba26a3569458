package dev.ritmo.lab.training;

import dev.ritmo.app.config.ModelFile;
import dev.ritmo.ingest.recordings.RecordingException;
import dev.ritmo.lab.findings.Findings;
import dev.ritmo.lab.runs.Features;
import dev.ritmo.lab.runs.Workbench;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.models.Classifier;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Fits a detector to labelled records, and cross-validates it by patient.
 *
 * @param components the most Gaussians for each class
 */
public record Training(Features features, Classes classes, int components, int folds, long seed) {
    /**
     * The text of the model that was fitted to every patient, and how models like it did on patients that they had not
     * seen.
     */
    public record Outcome(String model, Findings findings) {}

    private static final int MOST_LABELS_NAMED = 12;

    /**
     * Trains on the records.
     *
     * @throws RecordingException if one cannot be read, or either class has fewer than two patients; {@code blamed} is
     *     named then
     */
    public Outcome run(List<Labelled> records, Workbench bench, Path blamed) throws InterruptedException, IOException {
        List<String> negatives = negativeLabels(records, blamed);
        Examples examples = Examples.of(records, classes, features, bench);
        String unscored = examples.unscored().isEmpty()
                ? ""
                : " Labelled windows that have no score: "
                        + examples.unscored().entrySet().stream()
                                .map(each -> each.getValue() + " (" + each.getKey() + ")")
                                .collect(Collectors.joining(", "))
                        + ".";
        if (examples.patientsWith(true) < 2 || examples.patientsWith(false) < 2) {
            throw new RecordingException(
                    blamed,
                    "each class needs " + features.kind().key() + " windows of two patients or more, and there are "
                            + examples.patientsWith(true) + " positive and " + examples.patientsWith(false)
                            + " negative." + unscored);
        }
        Map<String, Integer> foldOf = Folds.deal(examples.all(), folds, seed);
        List<Integer> numbers = foldOf.values().stream().distinct().toList();
        List<Validation.Scored> scored = bench
                .map(numbers, fold -> {
                    Predicate<Examples.Example> heldOut = each -> fold.equals(foldOf.get(each.patient()));
                    Classifier classifier = Examples.fit(
                            examples.all().stream().filter(heldOut.negate()).toList(), components, seed);
                    return examples.all().stream()
                            .filter(heldOut)
                            .map(each -> new Validation.Scored(each, fold, classifier.probability(each.point())))
                            .toList();
                })
                .stream()
                .flatMap(List::stream)
                .toList();
        Findings findings = new Validation(scored)
                .findings(
                        "A trained detector",
                        String.format(
                                Locale.ROOT,
                                "%s against %s, from %s on %s windows of %s. Gaussians for each class: %d. Cross-validated over %d %s in %d folds, with seed %d.%s",
                                String.join(", ", classes.positive()),
                                String.join(", ", negatives),
                                Measure.keysOf(features.measures()),
                                features.kind().key(),
                                examples.basis().get("window"),
                                components,
                                foldOf.size(),
                                records.stream().allMatch(Labelled::isAnonymous)
                                        ? "records, as no table gives their patients,"
                                        : "patients",
                                numbers.size(),
                                seed,
                                unscored));
        Map<String, Object> about = new LinkedHashMap<>();
        about.put("kind", features.kind().key());
        about.put("summary", findings.introduction());
        return new Outcome(
                ModelFile.encode(
                        features.measures(), Examples.fit(examples.all(), components, seed), examples.basis(), about),
                findings);
    }

    /**
     * Checks the labels first: one that is mistyped would count as negative, or show only after every record had been
     * measured.
     */
    private List<String> negativeLabels(List<Labelled> records, Path blamed) {
        Set<String> found = records.stream()
                .flatMap(record -> record.labels().values().stream())
                .flatMap(Optional::stream)
                .collect(Collectors.toCollection(() -> new TreeSet<>(String.CASE_INSENSITIVE_ORDER)));
        Stream.concat(classes.positive().stream(), classes.negative().stream())
                .filter(label -> !found.contains(label.strip()))
                .findFirst()
                .ifPresent(label -> {
                    throw new RecordingException(
                            blamed,
                            "nothing has the label '" + label + "'; the labels are "
                                    + found.stream().limit(MOST_LABELS_NAMED).toList());
                });
        List<String> negatives = found.stream()
                .filter(label -> classes.takes(label) && !classes.isPositive(label))
                .toList();
        negatives.stream().filter(classes::isNearlyPositive).findFirst().ifPresent(label -> {
            throw new RecordingException(
                    blamed,
                    "the label '" + label
                            + "' is nearly a positive one; correct it, or list it in --positive or --negative");
        });
        return negatives.size() > MOST_LABELS_NAMED ? List.of(negatives.size() + " other labels") : negatives;
    }
}
