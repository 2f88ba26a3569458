package dev.ritmo.signal.models;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** One weighted component of a {@link Mixture}. Instances are immutable. */
public final class Gaussian {
    private final double weight;
    private final double[] mean;
    private final RealMatrix covariance;

    /**
     * The inverse of the covariance's Cholesky factor, which turns an offset from the mean into independent deviations.
     */
    private final double[][] whitening;

    private final double logPeak;

    /**
     * Returns a component.
     *
     * @throws IllegalArgumentException unless the weight is above 0, and the covariance is symmetric, positive definite
     *     and of the mean's size
     */
    public Gaussian(double weight, double[] mean, double[][] covariance) {
        int size = mean.length;
        if (size == 0
                || covariance.length != size
                || Stream.of(covariance).anyMatch(row -> row == null || row.length != size)) {
            throw new IllegalArgumentException(
                    "a covariance needs a row and a column for each of the mean's " + size + " values");
        }
        if (!(weight > 0 && weight <= 1)
                || !Stream.concat(Stream.of(mean), Stream.of(covariance))
                        .flatMapToDouble(Arrays::stream)
                        .allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("a component needs finite numbers, and a weight above 0 and at most 1");
        }
        this.weight = weight;
        this.mean = mean.clone();
        this.covariance = MatrixUtils.createRealMatrix(covariance);
        this.whitening = whitening(this.covariance);
        this.logPeak = StrictMath.log(weight)
                + IntStream.range(0, size)
                        .mapToDouble(i -> StrictMath.log(whitening[i][i] / Math.sqrt(2 * Math.PI)))
                        .sum();
    }

    /**
     * Returns the component of greatest likelihood for points that each belong to it by a share. Its weight is their
     * mean share.
     *
     * @param ridge what is added to each variance, so that few or collinear points have a covariance too
     */
    public static Gaussian fit(List<double[]> points, double[] shares, double[] ridge) {
        double total = Arrays.stream(shares).sum();
        double[] mean = new double[ridge.length];
        for (int n = 0; n < shares.length; n++) {
            for (int i = 0; i < mean.length; i++) {
                mean[i] += shares[n] / total * points.get(n)[i];
            }
        }
        double[][] covariance = new double[mean.length][mean.length];
        for (int n = 0; n < shares.length; n++) {
            double[] point = points.get(n);
            for (int i = 0; i < mean.length; i++) {
                double offset = shares[n] / total * (point[i] - mean[i]);
                for (int j = 0; j <= i; j++) {
                    covariance[i][j] += offset * (point[j] - mean[j]);
                }
            }
        }
        for (int i = 0; i < mean.length; i++) {
            covariance[i][i] += ridge[i];
            for (int j = 0; j < i; j++) {
                covariance[j][i] = covariance[i][j];
            }
        }
        return new Gaussian(Math.min(1, total / shares.length), mean, covariance);
    }

    /** Returns its share of the mixture. */
    public double weight() {
        return weight;
    }

    /** Returns its centre. */
    public double[] mean() {
        return mean.clone();
    }

    /** Returns its covariance. */
    public double[][] covariance() {
        return covariance.getData();
    }

    /** Returns the square of a point's Mahalanobis distance. */
    public double squaredDistance(double[] point) {
        double sum = 0;
        for (int i = 0; i < mean.length; i++) {
            double deviation = 0;
            for (int j = 0; j <= i; j++) {
                deviation += whitening[i][j] * (point[j] - mean[j]);
            }
            sum += deviation * deviation;
        }
        return sum;
    }

    /** Of the density times the weight. */
    double logDensity(double[] point) {
        return logPeak - squaredDistance(point) / 2;
    }

    private static double[][] whitening(RealMatrix covariance) {
        try {
            RealMatrix factor = new CholeskyDecomposition(covariance, 1e-9, 0).getL();
            RealMatrix inverse = MatrixUtils.createRealIdentityMatrix(factor.getRowDimension());
            // By substitution, as a general inverse would pivot, and lose a feature whose unit is small.
            for (int i = 0; i < factor.getRowDimension(); i++) {
                RealVector column = inverse.getColumnVector(i);
                MatrixUtils.solveLowerTriangularSystem(factor, column);
                inverse.setColumnVector(i, column);
            }
            return inverse.getData();
        } catch (MathIllegalArgumentException e) {
            throw new IllegalArgumentException("a covariance must be symmetric and positive definite", e);
        }
    }
}
