package dev.ritmo.signal.measures;

import dev.ritmo.signal.beats.Beats;
import dev.ritmo.signal.models.BoostedTrees;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * How like atrial fibrillation the last intervals are, from 0 to 1, by boosted trees.
 *
 * <p>The trees read the same {@link IntervalFeatures} of three spans. The last 16 intervals show that a rhythm has
 * begun or ended. The last 64 tell fibrillation from ectopic beats. The 64 before those say whether it has lasted.
 * Intervals on either side of one that was left out are taken as neighbours.
 */
@API(status = API.Status.INTERNAL)
public final class AfScore {

    /** No interval before the last so many is read. */
    public static final int INTERVALS = 2 * IntervalFeatures.LONGEST;

    /** The names of the model's inputs, such as {@code short.sampen}. */
    public static final List<String> FEATURES = Stream.of("short.", "long.", "earlier.")
            .flatMap(span -> IntervalFeatures.NAMES.stream().map(span::concat))
            .toList();

    private static final int SHORT = 16;

    /** Loaded on first use, so that the features can be had while the model is being rebuilt. */
    private static final class Shipped {
        static final BoostedTrees MODEL = BoostedTrees.shipped("af", FEATURES);
    }

    private AfScore() {}

    /** It has a value just when {@code irregularity} has, and otherwise gives the same reason. */
    static Estimate of(Beats beats) {
        return Rhythm.defect(beats)
                .orElseGet(() -> new Estimate.Value(Shipped.MODEL.probability(point(beats.intervals()))));
    }

    /** Returns a value for each of the {@link #FEATURES}, unless the beats have no score. */
    public static Optional<double[]> features(Beats beats) {
        return Rhythm.defect(beats).isPresent() ? Optional.empty() : Optional.of(point(beats.intervals()));
    }

    /** With under 128 intervals the earlier span is the first 64, and so overlaps the long one. */
    private static double[] point(double[] intervals) {
        int count = intervals.length;
        int length = Math.min(count, IntervalFeatures.LONGEST);
        int earliest = Math.max(0, count - INTERVALS);
        int[][] spans = {{count - SHORT, count}, {count - length, count}, {earliest, earliest + length}};
        double[] point = new double[FEATURES.size()];
        for (int i = 0; i < spans.length; i++) {
            double[] values = IntervalFeatures.of(intervals, spans[i][0], spans[i][1]);
            System.arraycopy(values, 0, point, i * values.length, values.length);
        }
        return point;
    }

    /** Ventricular beats say nothing of the atria, so they are left out, unless that leaves too few, as in bigeminy. */
    static Estimate ofConducted(Beats beats) {
        Estimate conducted = of(beats.withoutVentricular());
        return conducted instanceof Estimate.Value ? conducted : of(beats);
    }
}
