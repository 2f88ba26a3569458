package dev.ritmo.signal.measures;

import dev.ritmo.signal.embedding.Embedding;
import dev.ritmo.signal.embedding.Lags;
import dev.ritmo.signal.embedding.Neighbours;
import dev.ritmo.signal.series.Lines;
import java.util.Arrays;
import java.util.Random;

/**
 * The largest Lyapunov exponent, a sample (Rosenstein, Collins and De Luca, 1993): the slope of the mean log distance
 * between nearest neighbours as they move on.
 *
 * <p>The scaling region starts once the neighbours have left the samples for which they were chosen, and ends when
 * their distance is within a factor of 4.5 of that between any two states. It must be straight, which the growth of a
 * random walk is not. Noise is there at once and has no region, and a limit cycle never gets there and has a slope of
 * about 0.
 */
final class LyapunovExponent {
    private static final int MOST_REFERENCES = 5000;
    private static final long MOST_PAIRS = 100_000_000;
    private static final int MOST_POINTS = 100;
    private static final int FEWEST_POINTS = 3;
    private static final int PERIODS_FOLLOWED = 10;
    private static final double HEADROOM = 1.5;
    private static final double LEAST_RISE = 1;
    private static final double LEVEL = 0.3;
    private static final double MOST_BEND = 0.35;

    private final double[] series;
    private final int[] back;

    private LyapunovExponent(double[] series, Lags lags) {
        this.series = series;
        this.back = lags.toArray();
    }

    static Estimate of(double[] series, Lags lags) {
        int exclusion = Neighbours.exclusion(series);
        int horizon = Math.min(series.length / 4, lags.longest() + PERIODS_FOLLOWED * exclusion);
        int states = series.length - lags.longest() - horizon;
        if (states < Embedding.Chosen.FEWEST_SAMPLES) {
            return Estimate.Undefined.SHORT;
        }
        LyapunovExponent follower = new LyapunovExponent(series, lags);
        int[] times = Neighbours.spread(
                lags.longest(), lags.longest() + states, (int) Math.min(MOST_REFERENCES, MOST_PAIRS / states));
        int[] neighbours = follower.nearest(times, states, exclusion);
        int[] strangers =
                new Random(0).ints(times.length, lags.longest(), series.length).toArray();
        double ceiling = follower.separation(times, strangers, 0) - HEADROOM;
        double[] steps = Arrays.stream(Neighbours.spread(lags.longest() + 1, horizon, MOST_POINTS))
                .asDoubleStream()
                .toArray();
        double[] curve = Arrays.stream(steps)
                .map(step -> follower.separation(times, neighbours, (int) step))
                .takeWhile(separation -> separation < ceiling)
                .toArray();
        return curve.length < FEWEST_POINTS ? Estimate.Undefined.NO_SCALING : slope(steps, curve);
    }

    private static Estimate slope(double[] steps, double[] curve) {
        int n = curve.length;
        double slope = Lines.through(steps, curve, 0, n).getSlope();
        double rise = slope * (steps[n - 1] - steps[0]);
        double bend = Lines.through(steps, curve, 0, n / 2 + 1).getSlope()
                - Lines.through(steps, curve, (n - 1) / 2, n).getSlope();
        boolean level = n == steps.length && Math.abs(rise) < LEVEL;
        return level || (rise >= LEAST_RISE && Math.abs(bend) <= MOST_BEND * slope)
                ? new Estimate.Value(slope)
                : Estimate.Undefined.NO_SCALING;
    }

    /** A state that has no neighbour is its own. */
    private int[] nearest(int[] times, int states, int exclusion) {
        int first = back[back.length - 1];
        double[] squares = new double[states];
        return Arrays.stream(times)
                .map(time -> {
                    Arrays.fill(squares, 0);
                    for (int lag : back) {
                        Neighbours.addSquares(series, series[time - lag], first - lag, squares);
                    }
                    int nearest = Neighbours.nearest(squares, time - first, exclusion);
                    return nearest < 0 ? time : first + nearest;
                })
                .toArray();
    }

    /** The mean log distance of the pairs that are apart after so many samples, or NaN if none is. */
    private double separation(int[] times, int[] others, int step) {
        double sum = 0;
        int apart = 0;
        for (int i = 0; i < times.length; i++) {
            double square = 0;
            for (int lag : back) {
                double difference = series[times[i] + step - lag] - series[others[i] + step - lag];
                square += difference * difference;
            }
            if (square > 0) {
                sum += StrictMath.log(square) / 2;
                apart++;
            }
        }
        return sum / apart;
    }
}
