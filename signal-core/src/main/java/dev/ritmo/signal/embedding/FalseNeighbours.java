package dev.ritmo.signal.embedding;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The share of nearest neighbours that the next coordinate tears apart, in each dimension (Kennel, Brown and Abarbanel,
 * 1992). A neighbour is false if that coordinate differs by 15 times their distance, or takes them 2 deviations apart.
 *
 * @param shares for dimensions 1, 2 and on
 */
public record FalseNeighbours(List<Double> shares) {
    private static final int MOST_DIMENSIONS = 10;
    private static final int MOST_REFERENCES = 1000;
    private static final long MOST_PAIRS = 50_000_000;
    private static final double RATIO = 15;
    private static final double FAR = 2;
    private static final double FEW = 0.01;

    /** Tests a standardised series at a delay, in up to 10 dimensions that span at most half of it. */
    public static FalseNeighbours of(double[] series, int delay) {
        int dimensions = Math.max(1, Math.min(MOST_DIMENSIONS, series.length / 2 / delay));
        int first = (dimensions - 1) * delay;
        int exclusion = Neighbours.exclusion(series);
        double[] squares = new double[series.length - delay - first];
        int[] tested = new int[dimensions];
        int[] torn = new int[dimensions];
        for (int time : Neighbours.spread(
                first, first + squares.length, (int) Math.min(MOST_REFERENCES, MOST_PAIRS / series.length))) {
            Arrays.fill(squares, 0);
            for (int k = 0; k < dimensions; k++) {
                Neighbours.addSquares(series, series[time - k * delay], first - k * delay, squares);
                int nearest = Neighbours.nearest(squares, time - first, exclusion);
                if (nearest >= 0) {
                    double gap = series[time + delay] - series[first + nearest + delay];
                    tested[k]++;
                    torn[k] += gap * gap > RATIO * RATIO * squares[nearest] || gap * gap + squares[nearest] > FAR * FAR
                            ? 1
                            : 0;
                }
            }
        }
        return new FalseNeighbours(IntStream.range(0, dimensions)
                .mapToObj(k -> (double) torn[k] / Math.max(1, tested[k]))
                .toList());
    }

    /** Says whether some dimension leaves under 1% false. In noise none does. */
    public boolean unfolds() {
        return Collections.min(shares) < FEW;
    }

    /** Returns the first dimension that leaves under 1% false, or else the first that comes within 1% of the least. */
    public int dimension() {
        double limit = FEW + (unfolds() ? 0 : Collections.min(shares));
        return 1
                + IntStream.range(0, shares.size())
                        .filter(k -> shares.get(k) < limit)
                        .findFirst()
                        .orElseThrow();
    }
}
