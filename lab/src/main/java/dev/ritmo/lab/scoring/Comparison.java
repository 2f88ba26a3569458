package dev.ritmo.lab.scoring;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one damage did to some records, beside their clean runs.
 *
 * @param outcomes the scores of the damaged runs
 * @param extraDelays for each episode that was found both clean and damaged, how many seconds later it was found
 */
public record Comparison(
        String damage, List<Evaluation.Outcome> outcomes, List<Double> extraDelays, List<Difference> differences) {

    /** How a damaged run can differ from the clean one. */
    public enum Change {
        /** A labelled episode or a true alarm was found clean, and not damaged. */
        LOST,
        /** An alert was raised damaged, when no clean alert of its rule was near. */
        ADDED,
        /** A clean alert has no damaged alert of its rule near it. */
        MISSING
    }

    /**
     * An episode or an alert that only one of the runs has.
     *
     * @param priority the alert's; for an episode, that of the clean alert that found it
     * @param labelled whether it is a labelled episode of the rule, or was raised in one or in its grace
     */
    public record Difference(
            Change change,
            String record,
            String rule,
            String priority,
            double startSeconds,
            double endSeconds,
            boolean labelled) {}

    /** Joins the comparisons of single records. */
    static Comparison total(String damage, List<Comparison> parts) {
        return new Comparison(
                damage,
                parts.stream().flatMap(part -> part.outcomes.stream()).toList(),
                parts.stream().flatMap(part -> part.extraDelays.stream()).toList(),
                parts.stream().flatMap(part -> part.differences.stream()).toList());
    }

    /** Returns the counts and the rates by name. A rate is null if there was nothing to count. */
    public Map<String, @Nullable Number> columns() {
        long found = extraDelays.size() + all(Change.LOST).count();
        return new Row()
                .count("found", found)
                .count("kept", extraDelays.size())
                .rate("keptShare", extraDelays.size(), found)
                .median("medianExtraDelay", extraDelays)
                .value(
                        "longestExtraDelay",
                        extraDelays.stream().max(Double::compare).orElse(null))
                .count(
                        "addedHigh",
                        all(Change.ADDED)
                                .filter(alert -> alert.priority().equals("high"))
                                .count())
                .count("added", all(Change.ADDED).count())
                .count("missing", all(Change.MISSING).count())
                .columns();
    }

    private Stream<Difference> all(Change change) {
        return differences.stream().filter(difference -> difference.change() == change);
    }
}
