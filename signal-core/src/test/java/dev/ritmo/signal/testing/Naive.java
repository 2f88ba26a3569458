package dev.ritmo.signal.testing;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.fitting.PolynomialCurveFitter;
import org.apache.commons.math3.fitting.WeightedObservedPoints;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** The definitions, written to be obviously right. They share no code with the kernels. */
public final class Naive {

    private Naive() {}

    public static double standardDeviation(double[] x) {
        return Math.sqrt(StatUtils.populationVariance(x));
    }

    /** Not finite if no templates match. */
    public static double sampleEntropy(double[] x, int m, double r) {
        double a = 0;
        double b = 0;
        for (int i = 0; i < x.length - m; i++) {
            for (int j = i + 1; j < x.length - m; j++) {
                b += match(x, i, j, m, r) ? 1 : 0;
                a += match(x, i, j, m + 1, r) ? 1 : 0;
            }
        }
        return -Math.log(a / b);
    }

    public static double approximateEntropy(double[] x, int m, double r) {
        return phi(x, m, r) - phi(x, m + 1, r);
    }

    private static double phi(double[] x, int m, double r) {
        int n = x.length - m + 1;
        return IntStream.range(0, n)
                .mapToDouble(i ->
                        IntStream.range(0, n).filter(j -> match(x, i, j, m, r)).count())
                .map(count -> Math.log(count / n))
                .average()
                .orElseThrow();
    }

    static boolean match(double[] x, int i, int j, int m, double r) {
        for (int k = 0; k < m; k++) {
            if (Math.abs(x[i + k] - x[j + k]) > r) {
                return false;
            }
        }
        return true;
    }

    /** Each pattern as the list of its positions in stable ascending order of value. */
    public static List<List<Integer>> patterns(double[] x, int d, int tau) {
        return IntStream.range(0, x.length - (d - 1) * tau)
                .mapToObj(i -> IntStream.range(0, d)
                        .boxed()
                        .sorted(Comparator.comparingDouble(k -> x[i + k * tau] + 0.0))
                        .toList())
                .toList();
    }

    public static List<List<Boolean>> falls(double[] x, int d, int tau) {
        return IntStream.range(0, x.length - (d - 1) * tau - 1)
                .mapToObj(i -> IntStream.range(0, d)
                        .mapToObj(k -> x[i + k * tau + 1] < x[i + k * tau])
                        .toList())
                .toList();
    }

    public static double entropy(List<?> symbols) {
        return symbols.stream()
                .collect(Collectors.groupingBy(symbol -> symbol, Collectors.counting()))
                .values()
                .stream()
                .mapToDouble(count -> (double) count / symbols.size())
                .map(p -> -p * Math.log(p))
                .sum();
    }

    public static double jensenShannon(List<?> words) {
        int half = words.size() / 2;
        return entropy(words) - (entropy(words.subList(0, half)) + entropy(words.subList(half, 2 * half))) / 2;
    }

    public static double lempelZiv(List<?> symbols, int beta) {
        int n = symbols.size();
        int words = 0;
        for (int start = 0; start < n; words++) {
            int end = start + 1;
            while (end < n
                    && Collections.indexOfSubList(symbols.subList(0, end - 1), symbols.subList(start, end)) >= 0) {
                end++;
            }
            start = end;
        }
        return words * Math.log(n) / Math.log(beta) / n;
    }

    public static double dfa(double[] x, int order, List<Integer> scales) {
        double mean = StatUtils.mean(x);
        double[] profile = Signals.map(x, value -> value - mean);
        Arrays.parallelPrefix(profile, Double::sum);
        SimpleRegression line = new SimpleRegression();
        for (int scale : scales) {
            int covered = x.length / scale * scale;
            double squares = 0;
            for (int start = 0; start < covered; start += scale) {
                WeightedObservedPoints box = new WeightedObservedPoints();
                for (int k = 0; k < scale; k++) {
                    box.add((double) k / scale, profile[start + k]);
                }
                PolynomialFunction trend = new PolynomialFunction(
                        PolynomialCurveFitter.create(order).fit(box.toList()));
                squares += box.toList().stream()
                        .mapToDouble(point -> Math.pow(point.getY() - trend.value(point.getX()), 2))
                        .sum();
            }
            line.addData(Math.log(scale), Math.log(Math.sqrt(squares / covered)));
        }
        return line.getSlope();
    }
}
