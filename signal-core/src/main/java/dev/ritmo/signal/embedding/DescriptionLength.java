package dev.ritmo.signal.embedding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The length, in nats, of a series described as a linear model and its errors (Judd and Mees, 1995; Gómez, 2010,
 * equation 2.21): (n/2 − 1) ln(e·e / n) + (k + 1)(1/2 + ln γ) − Σ ln δ, where δ are the best precisions of the k
 * weights.
 *
 * <p>Functions join the model one at a time, each being the one that lowers the error most. All of that is done on
 * their Gram matrix.
 */
final class DescriptionLength {
    private static final double GAMMA = 32;
    private static final int PATIENCE = 4;
    private static final int SWEEPS = 20;

    /** Of a function or of the targets, what is left below this share is rounding. */
    private static final double NEGLIGIBLE = 1e-10;

    private DescriptionLength() {}

    /** The least length over the models that the search passes through. */
    static double shortest(List<double[]> basis, double[] targets) {
        int n = targets.length;
        int last = basis.size();
        double[][] gram = gram(Stream.concat(basis.stream(), Stream.of(targets)).toArray(double[][]::new));
        double[][] left = Stream.of(gram).map(double[]::clone).toArray(double[][]::new);
        List<Integer> chosen = new ArrayList<>();
        double shortest = Double.POSITIVE_INFINITY;
        for (int worse = 0; worse < PATIENCE; ) {
            double variance = Math.max(left[last][last] / n, NEGLIGIBLE);
            double length = (n / 2.0 - 1) * StrictMath.log(variance)
                    + (chosen.size() + 1) * (0.5 + StrictMath.log(GAMMA))
                    - logPrecisions(gram, chosen, variance);
            worse = length < shortest ? 0 : worse + 1;
            shortest = Math.min(shortest, length);
            Optional<Integer> next = IntStream.range(0, last)
                    .filter(i -> left[i][i] > NEGLIGIBLE * gram[i][i])
                    .boxed()
                    .max(Comparator.comparingDouble(i -> left[i][last] * left[i][last] / left[i][i]));
            if (next.isEmpty()) {
                break;
            }
            chosen.add(next.get());
            projectOut(left, next.get());
        }
        return shortest;
    }

    private static double[][] gram(double[][] columns) {
        double[][] gram = new double[columns.length][columns.length];
        for (int i = 0; i < columns.length; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (int row = 0; row < columns[i].length; row++) {
                    sum += columns[i][row] * columns[j][row];
                }
                gram[i][j] = sum;
                gram[j][i] = sum;
            }
        }
        return gram;
    }

    private static void projectOut(double[][] gram, int column) {
        double[] pivot = gram[column].clone();
        for (int i = 0; i < gram.length; i++) {
            for (int j = 0; j < gram.length; j++) {
                gram[i][j] -= pivot[i] * pivot[j] / pivot[column];
            }
        }
    }

    /** Solves (Qδ)ⱼ = 1 / δⱼ a coordinate at a time, where Q is the Gram matrix over the errors' variance. */
    private static double logPrecisions(double[][] gram, List<Integer> chosen, double variance) {
        double[] precisions = new double[gram.length];
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int j : chosen) {
                precisions[j] = 0;
                double others = 0;
                for (int i = 0; i < gram.length; i++) {
                    others += gram[j][i] * precisions[i] / variance;
                }
                precisions[j] = 2 / (others + Math.sqrt(others * others + 4 * gram[j][j] / variance));
            }
        }
        return chosen.stream().mapToDouble(j -> StrictMath.log(precisions[j])).sum();
    }
}
