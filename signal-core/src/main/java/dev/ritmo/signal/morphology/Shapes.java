package dev.ritmo.signal.morphology;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Arithmetic on the shape of one beat in one lead: its samples at 100 Hz, from before its P wave to its T wave. */
final class Shapes {

    /** Where the middle of the complex is in a shape. */
    static final int MIDDLE = 26;

    static final int LENGTH = MIDDLE + 42;

    /** The complex lies between these. */
    static final int ONSET = MIDDLE - 9;

    static final int END = MIDDLE + 12;

    /** Two beats of one kind may be timed this many instants apart. */
    static final int SLIP = 2;

    private Shapes() {}

    /**
     * Returns the shape around a fractional instant, about its own mean, or null if the complex is not all there. Other
     * samples that are missing take their neighbour's value.
     */
    static float @Nullable [] cut(float[] wave, double instant) {
        int first = (int) Math.floor(instant) - MIDDLE;
        double fraction = instant - Math.floor(instant);
        float[] shape = new float[LENGTH];
        for (int k = 0; k < LENGTH; k++) {
            int i = first + k;
            shape[k] =
                    i < 0 || i + 1 >= wave.length ? Float.NaN : (float) (wave[i] + fraction * (wave[i + 1] - wave[i]));
        }
        float level = (float) mean(shape, ONSET, END);
        if (Float.isNaN(level)) {
            return null;
        }
        for (int k = ONSET; k < LENGTH; k++) {
            shape[k] = Float.isNaN(shape[k]) ? shape[k - 1] : shape[k] - level;
        }
        for (int k = ONSET - 1; k >= 0; k--) {
            shape[k] = Float.isNaN(shape[k]) ? shape[k + 1] : shape[k] - level;
        }
        return shape;
    }

    /** The slip of {@code shape} at which its complex is most like another's. */
    static int bestSlip(float[] shape, float[] other) {
        int best = 0;
        double highest = Double.NEGATIVE_INFINITY;
        for (int slip = -SLIP; slip <= SLIP; slip++) {
            double product = 0;
            for (int k = ONSET; k < END; k++) {
                product += shape[k + slip] * other[k];
            }
            best = product > highest ? slip : best;
            highest = Math.max(highest, product);
        }
        return best;
    }

    /** The correlation of two complexes, at their best slip. */
    static double likeness(float[] shape, float[] other) {
        return correlation(shape, bestSlip(shape, other), other, ONSET, END);
    }

    /** Pearson's, over a range, and 0 if either is constant there. */
    static double correlation(float[] shape, int slip, float[] other, int from, int to) {
        double mean = mean(shape, from + slip, to + slip);
        double otherMean = mean(other, from, to);
        double products = 0;
        double squares = 0;
        double otherSquares = 0;
        for (int k = from; k < to; k++) {
            double own = shape[k + slip] - mean;
            double theirs = other[k] - otherMean;
            products += own * theirs;
            squares += own * own;
            otherSquares += theirs * theirs;
        }
        return squares > 0 && otherSquares > 0 ? products / Math.sqrt(squares) / Math.sqrt(otherSquares) : 0;
    }

    /** The root mean square of the difference from another shape over a range, as a share of that one's complex. */
    static double distance(float[] shape, int slip, float[] other, int from, int to) {
        double offset = mean(shape, from + slip, to + slip) - mean(other, from, to);
        double squares = 0;
        for (int k = from; k < to; k++) {
            double difference = shape[k + slip] - other[k] - offset;
            squares += difference * difference;
        }
        return Math.sqrt(squares / (to - from)) / size(other, ONSET, END);
    }

    /** The standard deviation over a range. */
    static double size(float[] shape, int from, int to) {
        double mean = mean(shape, from, to);
        double squares = 0;
        for (int k = from; k < to; k++) {
            squares += (shape[k] - mean) * (shape[k] - mean);
        }
        return Math.sqrt(squares / (to - from));
    }

    /** The standard deviation from the complex on, of medians over 50 ms, which pass over a pacemaker's pulse. */
    static double slowSize(float[] shape) {
        float[] slow = new float[LENGTH];
        for (int k = ONSET; k < LENGTH - 2; k++) {
            float[] around = Arrays.copyOfRange(shape, k - 2, k + 3);
            Arrays.sort(around);
            slow[k] = around[2];
        }
        return size(slow, ONSET, LENGTH - 2);
    }

    /** The root mean square of the steps over a range. */
    static double slope(float[] shape, int from, int to) {
        double squares = 0;
        for (int k = from + 1; k < to; k++) {
            squares += (double) (shape[k] - shape[k - 1]) * (shape[k] - shape[k - 1]);
        }
        return Math.sqrt(squares / (to - from - 1));
    }

    /** The instants that the complex takes to move by its own size, which is about 1 for a narrow one and 3 for a wide. */
    static double width(float[] shape) {
        return size(shape, ONSET, END) / slope(shape, ONSET, END);
    }

    /** The share of the steps' size that changes from each to the next, which muscle noise raises. */
    static double roughness(float[] shape) {
        double squares = 0;
        for (int k = END + 1; k < LENGTH - 1; k++) {
            double bend = shape[k + 1] - 2 * shape[k] + shape[k - 1];
            squares += bend * bend;
        }
        return Math.sqrt(squares / (LENGTH - END - 2)) / slope(shape, ONSET, END);
    }

    private static double mean(float[] shape, int from, int to) {
        double sum = 0;
        for (int k = from; k < to; k++) {
            sum += shape[k];
        }
        return sum / (to - from);
    }
}
