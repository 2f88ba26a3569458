package dev.ritmo.app.alerts;

import dev.ritmo.signal.series.Quantiles;
import dev.ritmo.signal.series.RecentSamples;
import dev.ritmo.signal.series.Scratch;

/** The patient's own normal for one measure: the median and robust spread of the last windows that it was taught. */
final class Baseline {

    /** A very steady measure would otherwise make a trifle look like many spreads. */
    private static final double LEAST_SPREAD_OVER_MEDIAN = 0.01;

    private final RecentSamples values;
    private final int fewest;
    private double median;
    private double spread;

    Baseline(int remembered, int fewest) {
        this.values = new RecentSamples(remembered);
        this.fewest = fewest;
    }

    void learn(double... taught) {
        values.addAll(taught);
        if (isReady()) {
            median = Scratch.during(() -> Quantiles.select(held(), 0.5));
            spread = Math.max(
                    Scratch.during(() -> Quantiles.spread(held(), median)),
                    LEAST_SPREAD_OVER_MEDIAN * Math.abs(median));
        }
    }

    boolean isReady() {
        return values.size() >= fewest;
    }

    double median() {
        return median;
    }

    double spread() {
        return spread;
    }

    double[] save() {
        return values.toArray();
    }

    private double[] held() {
        return Scratch.copy(values.array(), values.start(), values.end());
    }
}
