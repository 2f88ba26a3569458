package dev.ritmo.lab.shipped;

import dev.ritmo.signal.models.BoostedTrees;
import dev.ritmo.signal.models.Boosting;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** How one shipped model is made. */
public interface Recipe {

    /** One patient's examples, from one database. */
    record Patient(String database, String name, List<Boosting.Example> examples) {}

    /** Returns the names of the values of each example's point. */
    List<String> features();

    /** Returns how the trees are fitted. */
    Boosting boosting();

    /** Returns the folders of recordings that it reads, such as {@code mitdb}. */
    List<String> databases();

    /** Returns the examples of every patient in those folders of {@code data}, always in the same order. */
    List<Patient> patients(Path data, int threads) throws InterruptedException;

    /**
     * Returns what the model is for, scored on patients that it did not see: a figure by its name, such as a sensitivity.
     *
     * @param heldOut for each patient, the probability of each example by a model that was fitted without the patient
     */
    Map<String, Double> figures(List<Patient> patients, List<double[]> heldOut);

    /**
     * Returns further figures that need whole recordings and not only the examples, such as alerts a day.
     *
     * @param heldOut by a patient's index, a model that was fitted without the patient
     */
    default Map<String, Double> replay(
            Path data, List<Patient> patients, IntFunction<BoostedTrees> heldOut, int threads)
            throws InterruptedException {
        return Map.of();
    }
}
