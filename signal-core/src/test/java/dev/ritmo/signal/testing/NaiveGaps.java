package dev.ritmo.signal.testing;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The definitions for a series in which NaN is a missing sample, written to be obviously right. */
public final class NaiveGaps {
    private NaiveGaps() {}

    public static double[] present(double[] x) {
        return Arrays.stream(x).filter(value -> !Double.isNaN(value)).toArray();
    }

    /** Where {@code span} samples in a row are there. */
    public static int[] starts(double[] x, int span) {
        return IntStream.range(0, x.length).filter(i -> whole(x, i, span)).toArray();
    }

    private static boolean whole(double[] x, int start, int span) {
        return start >= 0
                && start + span <= x.length
                && Arrays.stream(x, start, start + span).noneMatch(Double::isNaN);
    }

    private static double[] matches(double[] x, int[] starts, int m, double r) {
        return Arrays.stream(starts)
                .mapToDouble(i -> Arrays.stream(starts)
                        .filter(j -> Naive.match(x, i, j, m, r))
                        .count())
                .toArray();
    }

    public static double sampleEntropy(double[] x, int m, double r) {
        int[] starts = starts(x, m + 1);
        return -Math.log((StatUtils.sum(matches(x, starts, m + 1, r)) - starts.length)
                / (StatUtils.sum(matches(x, starts, m, r)) - starts.length));
    }

    public static double phi(double[] x, int m, double r) {
        int[] starts = starts(x, m);
        return StatUtils.mean(Signals.map(matches(x, starts, m, r), count -> Math.log(count / starts.length)));
    }

    public static List<List<Integer>> patterns(double[] x, int d, int tau) {
        return Arrays.stream(starts(x, (d - 1) * tau + 1))
                .mapToObj(Naive.patterns(x, d, tau)::get)
                .toList();
    }

    /** NaN if a scale keeps under a quarter of its boxes. */
    public static double dfa(double[] x, int order, List<Integer> scales) {
        SimpleRegression line = new SimpleRegression();
        for (int scale : scales) {
            double[] squares = IntStream.range(0, x.length / scale)
                    .flatMap(box -> nearestWholeBox(x, box * scale, scale))
                    .mapToDouble(start -> residual(Arrays.copyOfRange(x, start, start + scale), order))
                    .toArray();
            if (4 * squares.length < x.length / scale) {
                return Double.NaN;
            }
            line.addData(Math.log(scale), Math.log(StatUtils.mean(squares) / scale) / 2);
        }
        return line.getSlope();
    }

    /** Of the whole boxes that hold this one's middle sample, the nearest, if there is any. */
    private static IntStream nearestWholeBox(double[] x, int start, int scale) {
        int middle = start + scale / 2;
        return IntStream.rangeClosed(0, scale)
                .flatMap(shift -> IntStream.of(start - shift, start + shift))
                .filter(moved -> moved <= middle && middle < moved + scale && whole(x, moved, scale))
                .limit(1);
    }

    private static double residual(double[] box, int order) {
        Arrays.parallelPrefix(box, Double::sum);
        double[][] powers = new double[box.length][];
        Arrays.setAll(powers, k -> tabulate(order, degree -> Math.pow(2.0 * k / box.length - 1, degree + 1)));
        OLSMultipleLinearRegression fit = new OLSMultipleLinearRegression();
        fit.newSampleData(box, powers);
        return fit.calculateResidualSumOfSquares();
    }

    /** The Gaussian average of the samples that are there, with the ends mirrored. It is NaN where x is. */
    public static double[] averaged(double[] x, double width) {
        int n = x.length;
        int reach = (int) Math.ceil(3 * width);
        return tabulate(n, i -> {
            double sum = 0;
            double weights = 0;
            for (int at = i - reach; at <= i + reach; at++) {
                double sample = x[at < 0 ? Math.min(n - 1, -at - 1) : at < n ? at : Math.max(0, 2 * n - 1 - at)];
                if (!Double.isNaN(sample)) {
                    double weight = Math.exp(-Math.pow((at - i) / width, 2) / 2);
                    sum += weight * sample;
                    weights += weight;
                }
            }
            return Double.isNaN(x[i]) ? Double.NaN : sum / weights;
        });
    }

    /** Amplitude, line length, kurtosis, sharpness, frequency and periodicity, in that order. */
    public static double[] shape(double[] x, int rateHz) {
        double[] last = Arrays.copyOfRange(x, Math.max(0, x.length - 4 * rateHz), x.length);
        double[] baseline = averaged(last, 0.14 * rateHz);
        double[] wave = tabulate(last.length, i -> last[i] - baseline[i]);
        double power = StatUtils.mean(products(wave, 0));
        double[] slopes = slopes(smoothedByStretch(wave, 0.012 * rateHz));
        double[] spectrum = spectrum(wave, (int) Math.round(0.12 * rateHz));
        double binHz = rateHz / 2.0 / spectrum.length;
        return new double[] {
            Math.sqrt(power),
            StatUtils.mean(Signals.map(slopes(wave), Math::abs)) * rateHz,
            StatUtils.sum(Signals.map(slopes, s -> Math.pow(s, 4)))
                    * slopes.length
                    / Math.pow(StatUtils.sumSq(slopes), 2),
            StatUtils.sum(tabulate(spectrum.length, k -> k * binHz >= 10 ? spectrum[k] : 0)) / StatUtils.sum(spectrum),
            Arrays.stream(spectrum).boxed().toList().indexOf(StatUtils.max(spectrum)) * binHz,
            IntStream.rangeClosed((int) Math.round(0.14 * rateHz), (int) Math.round(0.5 * rateHz))
                    .mapToObj(lag -> products(wave, lag))
                    .filter(products -> products.length >= 0.5 * rateHz)
                    .mapToDouble(products -> Math.min(1, StatUtils.mean(products) / power))
                    .max()
                    .orElse(Double.NaN)
        };
    }

    private static double[] products(double[] x, int lag) {
        return present(tabulate(x.length - lag, i -> x[i] * x[i + lag]));
    }

    private static double[] slopes(double[] x) {
        return present(tabulate(x.length - 1, i -> x[i + 1] - x[i]));
    }

    /** How many samples in a row are there, from one onwards in a direction. */
    private static int run(double[] x, int from, int direction) {
        return (int)
                IntStream.iterate(from, i -> whole(x, i, 1), i -> i + direction).count();
    }

    private static double[] smoothedByStretch(double[] x, double width) {
        double[] smooth = x.clone();
        for (int from = 0; from < x.length; from += run(x, from, 1) + 1) {
            double[] stretch = averaged(Arrays.copyOfRange(x, from, from + run(x, from, 1)), width);
            System.arraycopy(stretch, 0, smooth, from, stretch.length);
        }
        return smooth;
    }

    private static double[] spectrum(double[] x, int fade) {
        int n = x.length;
        double[] tapered = tabulate(n, i -> {
            double value = Double.isNaN(x[i]) ? 0 : x[i] * Math.sin(Math.PI * (i + 0.5) / n);
            for (int direction : new int[] {-1, 1}) {
                int run = run(x, i, direction);
                int stop = i + direction * run;
                if (run <= fade && stop >= 0 && stop < n) {
                    value *= (1 - Math.cos(Math.PI * (run - 0.5) / fade)) / 2;
                }
            }
            return value;
        });
        return power(tapered, 4 * Integer.highestOneBit(n));
    }

    /** The squared magnitudes of the Fourier sums over so many points, below half the rate. */
    public static double[] power(double[] x, int points) {
        return tabulate(points / 2, k -> {
            double real = 0;
            double imaginary = 0;
            for (int i = 0; i < x.length; i++) {
                real += x[i] * Math.cos(2 * Math.PI * k * i / points);
                imaginary += x[i] * Math.sin(2 * Math.PI * k * i / points);
            }
            return real * real + imaginary * imaginary;
        });
    }

    private static double[] tabulate(int length, IntToDoubleFunction value) {
        return IntStream.range(0, length).mapToDouble(value).toArray();
    }
}
