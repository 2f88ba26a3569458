package dev.ritmo.signal.embedding;

import dev.ritmo.signal.series.Moments;
import java.util.stream.IntStream;

/** What the searches for near states share. */
public final class Neighbours {
    private Neighbours() {}

    /**
     * Returns Theiler's window for a standardised series: states within so many samples of each other are near only
     * because they are on the same pass. It is the mean period, by zero crossings, and at most a twentieth of the
     * series.
     */
    public static int exclusion(double[] series) {
        long crossings = Moments.crossings(series);
        return (int) Math.min(series.length / 20, 2L * series.length / Math.max(1, crossings));
    }

    /** Returns the times from {@code from} up to {@code to}, or so many of them, evenly spread. */
    public static int[] spread(int from, int to, int most) {
        int count = Math.max(0, Math.min(to - from, most));
        return IntStream.range(0, count)
                .map(i -> from + (int) ((long) i * (to - from) / count))
                .toArray();
    }

    /**
     * Adds one coordinate's part to squared distances: from a state's own value to the samples from {@code offset} on.
     */
    public static void addSquares(double[] series, double own, int offset, double[] squares) {
        for (int i = 0; i < squares.length; i++) {
            double difference = series[offset + i] - own;
            squares[i] += difference * difference;
        }
    }

    /** Returns the place of the least distance above 0 that is more than {@code exclusion} from {@code own}, or -1. */
    public static int nearest(double[] squares, int own, int exclusion) {
        int nearest = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < squares.length; i++) {
            if (squares[i] < least && squares[i] > 0 && Math.abs(i - own) > exclusion) {
                least = squares[i];
                nearest = i;
            }
        }
        return nearest;
    }
}
