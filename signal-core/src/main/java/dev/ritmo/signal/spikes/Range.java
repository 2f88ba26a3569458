package dev.ritmo.signal.spikes;

/** The span from the lowest to the highest of some samples. */
final class Range {

    private double low = Double.POSITIVE_INFINITY;
    private double high = Double.NEGATIVE_INFINITY;

    void include(double sample) {
        if (sample < low) {
            low = sample;
        }
        if (sample > high) {
            high = sample;
        }
    }

    void include(double[] samples, int from, int to) {
        for (int i = from; i < to; i++) {
            include(samples[i]);
        }
    }

    void include(Range other) {
        low = Math.min(low, other.low);
        high = Math.max(high, other.high);
    }

    double low() {
        return low;
    }

    double high() {
        return high;
    }

    double width() {
        return Math.max(0, high - low);
    }

    /** How far a sample lies outside the range, or 0. */
    double distanceTo(double sample) {
        return Math.max(0, Math.max(low - sample, sample - high));
    }
}
