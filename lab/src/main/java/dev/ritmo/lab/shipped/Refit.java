package dev.ritmo.lab.shipped;

import dev.ritmo.lab.runs.Parallel;
import dev.ritmo.signal.models.BoostedTrees;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A shipped model as its recipe makes it from some recordings.
 *
 * @param figures from cross-validation over the patients
 */
public record Refit(BoostedTrees model, int patients, Map<String, Double> figures) {

    /** The recipes, by the names of their models. */
    public static final SortedMap<String, Recipe> RECIPES = Collections.unmodifiableSortedMap(new TreeMap<>(
            Map.of("af", new AfRecipe(), "beats", new BeatsRecipe(), "ventricular", new VentricularRecipe())));

    private static final int FOLDS = 5;

    /** Fits a model to all the patients, and one without each fifth of them for the figures. */
    public static Refit of(Recipe recipe, Path data, int threads) throws InterruptedException {
        List<Recipe.Patient> patients = recipe.patients(data, threads);
        List<BoostedTrees> models = models(recipe, patients, threads);
        List<double[]> heldOut = IntStream.range(0, patients.size())
                .mapToObj(i -> patients.get(i).examples().stream()
                        .mapToDouble(example -> models.get(i % FOLDS).probability(example.point()))
                        .toArray())
                .toList();
        Map<String, Double> figures = new LinkedHashMap<>(recipe.figures(patients, heldOut));
        figures.putAll(recipe.replay(data, patients, i -> models.get(i % FOLDS), threads));
        return new Refit(models.get(FOLDS), patients.size(), figures);
    }

    /** Patients are dealt to the folds in turn. The last model leaves out none. */
    private static List<BoostedTrees> models(Recipe recipe, List<Recipe.Patient> patients, int threads)
            throws InterruptedException {
        return Parallel.map(
                IntStream.rangeClosed(0, FOLDS).boxed().toList(),
                threads,
                fold -> recipe.boosting()
                        .fit(
                                recipe.features(),
                                IntStream.range(0, patients.size())
                                        .filter(i -> i % FOLDS != fold)
                                        .mapToObj(patients::get)
                                        .flatMap(patient -> patient.examples().stream())
                                        .toList()));
    }
}
