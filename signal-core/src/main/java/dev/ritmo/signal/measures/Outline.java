package dev.ritmo.signal.measures;

import dev.ritmo.signal.series.Scratch;

/**
 * A wave of a few seconds at 50 Hz, or its slopes, scaled to a mean of 0 and a power of 1. It is turned so that its
 * skewness is not negative, so nothing here depends on the unit or the sign.
 */
final class Outline {

    static final double RATE_HZ = 50;

    /** A sine is this near its baseline, in root mean squares, for 14% of the time. */
    private static final double NEAR = 0.3;

    /** A swing passes this far to each side of the baseline, in root mean squares. */
    private static final double SWING = 0.5;

    /** NaN where a sample is missing. */
    private final double[] points;

    /** The same with 0 there. */
    private final double[] filled;

    private final Stretches stretches;
    private final int count;
    private final double skewness;
    private final double kurtosis;

    /** Takes the array over. NaN marks a missing sample. */
    Outline(double[] points) {
        this.points = points;
        this.stretches = Stretches.of(points);
        this.count = stretches.places(1);
        double[] present = stretches.joined(points);
        double sum = 0;
        for (double point : present) {
            sum += point;
        }
        double mean = sum / count;
        double squares = 0;
        double cubes = 0;
        double fourths = 0;
        for (double point : present) {
            double square = (point - mean) * (point - mean);
            squares += square;
            cubes += square * (point - mean);
            fourths += square * square;
        }
        double gain = Math.copySign(Math.sqrt(count / squares), cubes);
        this.skewness = cubes / count * gain * gain * gain;
        this.kurtosis = count * fourths / (squares * squares);
        this.filled = Scratch.doubles(points.length);
        for (int i = 0; i < points.length; i++) {
            points[i] = (points[i] - mean) * gain;
            filled[i] = Double.isNaN(points[i]) ? 0 : points[i];
        }
    }

    /** The differences between neighbours. */
    Outline slopes() {
        double[] slopes = Scratch.doubles(points.length - 1);
        for (int i = 0; i < slopes.length; i++) {
            slopes[i] = points[i + 1] - points[i];
        }
        return new Outline(slopes);
    }

    /** The magnitudes, summed over 60 ms. Of slopes, this has one hump for each complex. */
    Outline envelope() {
        double[] sums = Scratch.doubles(Math.max(0, points.length - 2));
        for (int i = 0; i < sums.length; i++) {
            sums[i] = Math.abs(points[i]) + Math.abs(points[i + 1]) + Math.abs(points[i + 2]);
        }
        return new Outline(sums);
    }

    Repetition repetition() {
        return Repetition.of(filled, stretches, RATE_HZ);
    }

    /** A window of the points, for the measures of regularity. */
    Window window() {
        return Window.acrossGaps(points, RATE_HZ, Parameters.DEFAULTS);
    }

    double skewness() {
        return skewness;
    }

    double kurtosis() {
        return kurtosis;
    }

    /** The share of the time that is spent near the baseline. */
    double rest() {
        int near = 0;
        for (double point : points) {
            near += Math.abs(point) < NEAR ? 1 : 0;
        }
        return (double) near / count;
    }

    /** The mean magnitude, which is 0.9 for a sine and less for pulses. */
    double fullness() {
        double sum = 0;
        for (double point : filled) {
            sum += Math.abs(point);
        }
        return sum / count;
    }

    /** What is left when the wave is added to itself half a mean period later: 0 for a sine, and at most 1. */
    double leakage() {
        double sizes = 0;
        double steps = 0;
        for (int i = 1; i < points.length; i++) {
            if (!Double.isNaN(points[i] - points[i - 1])) {
                sizes += Math.abs(points[i]);
                steps += Math.abs(points[i] - points[i - 1]);
            }
        }
        int half = (int) Math.round(Math.min(RATE_HZ, Math.PI * sizes / steps));
        double left = 0;
        double whole = 0;
        for (int i = half; i < points.length; i++) {
            if (!Double.isNaN(points[i] + points[i - half])) {
                left += Math.abs(points[i] + points[i - half]);
                whole += Math.abs(points[i]) + Math.abs(points[i - half]);
            }
        }
        return left / whole;
    }

    /**
     * The wave's rises from well under the baseline to well over it.
     *
     * @param perMinute their rate, from the mean interval
     * @param variation the intervals' standard deviation over their mean
     * @param longestSeconds the longest interval
     */
    record Swings(double perMinute, double variation, double longestSeconds) {}

    /** An interval with a gap in it is left out. With none left, the rate is NaN. */
    Swings swings() {
        int intervals = 0;
        double sum = 0;
        double squares = 0;
        double longest = 0;
        for (int stretch = 0; stretch < stretches.count(); stretch++) {
            boolean low = false;
            int last = -1;
            for (int i = stretches.from(stretch); i < stretches.to(stretch); i++) {
                if (low && points[i] > SWING) {
                    double interval = last < 0 ? 0 : i - last;
                    intervals += last < 0 ? 0 : 1;
                    sum += interval;
                    squares += interval * interval;
                    longest = Math.max(longest, interval);
                    last = i;
                    low = false;
                }
                low |= points[i] < -SWING;
            }
        }
        return new Swings(
                60 * RATE_HZ * intervals / sum, Math.sqrt(intervals * squares - sum * sum) / sum, longest / RATE_HZ);
    }

    /** The least and the most power in any span, as shares of the mean power. */
    record Powers(double least, double most) {}

    /** The spans are of the samples that are there, end to end. */
    Powers powers(double seconds) {
        double[] present = stretches.joined(points);
        int span = (int) Math.round(seconds * RATE_HZ);
        double sum = 0;
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int i = 0; i < present.length; i++) {
            sum += present[i] * present[i];
            if (i >= span - 1) {
                least = sum < least ? sum : least;
                most = sum > most ? sum : most;
                sum -= present[i - span + 1] * present[i - span + 1];
            }
        }
        return new Powers(least / span, most / span);
    }
}
