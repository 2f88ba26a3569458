package dev.ritmo.app.engine;

import dev.ritmo.app.alerts.Condition;
import dev.ritmo.signal.measures.Estimate;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.models.Classifier;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A trained detector. Its score, from 0 to 1, is a measure of that name.
 *
 * @param measures what the classifier reads, in order
 */
public record Model(String name, List<Measure> measures, Classifier classifier) {
    /** A model may have had the name of a later measure first, and keeps it: its score takes that measure's place. */
    private static final Measure LAST_RESERVED = Measure.MFCC12;

    /** Checks that the name is free, and that the measures are those of one channel and fit the classifier. */
    public Model {
        if (measures.size() != classifier.positive().size()) {
            throw new IllegalArgumentException("it lists " + measures.size() + " measures, but its components have "
                    + classifier.positive().size());
        }
        if (!name.matches("[A-Za-z][A-Za-z0-9._-]{0,63}")) {
            throw new IllegalArgumentException(
                    "a model's name is a letter and up to 63 letters, digits, dots, hyphens and underscores, not '"
                            + name + "'");
        }
        if (Measure.find(name)
                        .filter(measure -> measure.compareTo(LAST_RESERVED) <= 0)
                        .isPresent()
                || Condition.FRACTIONS.containsKey(name)
                || Set.of("jsd", "threshold").contains(name)) {
            throw new IllegalArgumentException("'" + name + "' is already the name of a measure");
        }
        if (measures.contains(Measure.MPLZC)) {
            throw new IllegalArgumentException("a model reads one channel, so it cannot read mplzc");
        }
    }

    /** If a measure is undefined, so is the score, for the same reason. */
    Estimate score(Map<String, Estimate> estimates) {
        double[] point = new double[measures.size()];
        for (int i = 0; i < point.length; i++) {
            Estimate estimate =
                    Objects.requireNonNull(estimates.get(measures.get(i).key()));
            if (!(estimate instanceof Estimate.Value known)) {
                return estimate;
            }
            point[i] = known.value();
        }
        double probability = classifier.probability(point);
        return Double.isNaN(probability) ? Estimate.Undefined.NO_MATCHES : new Estimate.Value(probability);
    }
}
