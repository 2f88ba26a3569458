package dev.ritmo.signal.embedding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The lags from which a model predicts the next sample most cheaply (Judd and Mees, 1998; Gómez, 2010, section 2.2.1).
 *
 * <p>Each lag in turn is kept if it shortens the {@linkplain DescriptionLength description}. Whenever one is, those
 * that it has made idle are dropped. The model draws on a constant, the coordinates, and Gaussian radial functions.
 * Every trial uses the same times, centres and radii, so that only the lags differ.
 */
final class JuddMees {
    private static final int LEAST_REACH = 20;
    private static final int MOST_CANDIDATES = 40;
    private static final int MOST_LAGS = 10;
    private static final int MOST_ROWS = 1500;
    private static final int RADIAL_FUNCTIONS = 32;

    /** The squared radii, for each coordinate, in variances. */
    private static final double[] WIDTHS = {0.5, 2, 8, 32};

    private final double[] series;
    private final int[] times;
    private final int[] centres;
    private final double[] targets;
    private List<Integer> lags = List.of(0);
    private double length;

    private JuddMees(double[] series, int reach) {
        this.series = series;
        times = Neighbours.spread(reach, series.length - 1, MOST_ROWS);
        centres = new Random(0).ints(RADIAL_FUNCTIONS, reach, series.length - 1).toArray();
        targets = column(-1);
        length = lengthWith(lags);
    }

    /** The lags reach as far back as a uniform embedding's window, or 20, and at most a fifth of the series. */
    static Lags lags(double[] series, int window) {
        int reach = Math.min(Math.max(LEAST_REACH, window), series.length / 5);
        JuddMees search = new JuddMees(series, reach);
        for (int lag : Neighbours.spread(1, reach + 1, MOST_CANDIDATES)) {
            search.offer(lag);
        }
        return Lags.of(search.lags);
    }

    private void offer(int lag) {
        if (lags.size() < MOST_LAGS
                && adopt(Stream.concat(lags.stream(), Stream.of(lag)).toList())) {
            for (int older : lags.subList(1, lags.size() - 1)) {
                adopt(lags.stream().filter(each -> each != older).toList());
            }
        }
    }

    /** Takes those lags if they are better, or fewer and no worse. */
    private boolean adopt(List<Integer> trial) {
        double trialLength = lengthWith(trial);
        // To say which lag is added costs something too.
        double price = StrictMath.log(MOST_CANDIDATES) * (trial.size() - lags.size());
        if (trialLength + price >= length) {
            return false;
        }
        lags = trial;
        length = trialLength;
        return true;
    }

    private double lengthWith(List<Integer> trial) {
        List<double[]> coordinates = trial.stream().map(this::column).toList();
        List<double[]> basis = new ArrayList<>(coordinates);
        basis.add(DoubleStream.generate(() -> 1).limit(times.length).toArray());
        for (int function = 0; function < centres.length; function++) {
            double[] values = new double[times.length];
            for (int k = 0; k < trial.size(); k++) {
                Neighbours.addSquares(coordinates.get(k), series[centres[function] - trial.get(k)], 0, values);
            }
            double width = WIDTHS[function % WIDTHS.length] * trial.size();
            Arrays.setAll(values, row -> StrictMath.exp(-values[row] / width));
            basis.add(values);
        }
        return DescriptionLength.shortest(basis, targets);
    }

    private double[] column(int lag) {
        return Arrays.stream(times).mapToDouble(time -> series[time - lag]).toArray();
    }
}
