package dev.ritmo.signal.measures;

import dev.ritmo.signal.measures.Estimate.Undefined;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Detrended fluctuation analysis (Peng et al., 1994).
 *
 * <p>The signal is integrated and cut, from the start, into boxes of l samples. F(l) is the root mean square, over the
 * covered samples, of what a polynomial fit in each box leaves. The exponent is the slope of ln F on ln l.
 *
 * <p>No box is fitted: its residual energy is its energy less its squared projections on orthonormal polynomials. Each
 * box is integrated afresh from its first sample. That changes it only by a line, which the fit removes, and keeps the
 * subtraction accurate in long windows. Where they apply, {@link BoxSums} give the same sooner.
 *
 * <p>A box that touches a gap is moved just far enough to lie in the stretch that holds its middle sample. If that
 * sample is missing, or the stretch is shorter than the box, the box is left out. The other boxes stay where they are,
 * because F depends on how the boxes fall on the waves. A scale that keeps under a quarter of its boxes leaves the
 * exponents undefined, as a slope over fewer scales would be a different measure.
 */
final class DetrendedFluctuation {

    /** A residual this small beside the trend's energy is rounding error. */
    private static final double NOTHING_LEFT = 1e-13;

    private static final int FEWEST_BOXES_AUTOMATIC = 10;
    private static final int LARGEST_CACHED_SCALE = 2048;
    private static final Map<Integer, double[][]> BASES = new ConcurrentHashMap<>();

    private DetrendedFluctuation() {}

    static ScalingExponents of(double[] samples, Stretches stretches, int order, List<Integer> chosenScales) {
        List<Integer> scales = chosenScales.isEmpty() ? automaticScales(samples.length, order) : chosenScales;
        if (scales.size() < 2 || scales.get(scales.size() - 1) > samples.length) {
            return ScalingExponents.undefined(Undefined.SHORT);
        }
        double[] logScales = new double[scales.size()];
        double[] logFluctuations = new double[scales.size()];
        BoxSums[] sums = new BoxSums[scales.size()];
        for (int i = 0; i < logScales.length; i++) {
            int scale = scales.get(i);
            double meanSquare = Double.NaN;
            if (order <= 2 && !stretches.hasGaps()) {
                int half = scale % 2 == 0 ? Collections.binarySearch(scales, scale / 2) : -1;
                sums[i] = half < 0 ? BoxSums.of(samples, scale) : sums[half].doubled();
                meanSquare = sums[i].meanSquareResidual(order);
            }
            if (Double.isNaN(meanSquare)) {
                int[] starts = boxes(stretches, samples.length, scale);
                if (4 * starts.length < samples.length / scale) {
                    return ScalingExponents.undefined(Undefined.GAP);
                }
                meanSquare = meanSquareResidual(samples, starts, order, scale);
            }
            if (meanSquare == 0) {
                return ScalingExponents.undefined(Undefined.FLAT);
            }
            logScales[i] = Logarithms.of(scale);
            logFluctuations[i] = StrictMath.log(meanSquare) / 2;
        }
        return ScalingExponents.fit(logScales, logFluctuations);
    }

    /** Steps of √2 up to N / 10. They start at 4 × the order, and at least 8: smaller boxes bias the slope upwards. */
    private static List<Integer> automaticScales(int length, int order) {
        List<Integer> scales = new ArrayList<>();
        for (int step = 0; ; step++) {
            int octave = (4 * Math.max(2, order)) << (step / 2);
            int scale = step % 2 == 0 ? octave : (int) (octave * Math.sqrt(2));
            if (scale > length / FEWEST_BOXES_AUTOMATIC) {
                return scales;
            }
            scales.add(scale);
        }
    }

    /** Where the boxes of one scale start. */
    private static int[] boxes(Stretches stretches, int length, int scale) {
        int[] starts = new int[length / scale];
        int kept = 0;
        int box = 0;
        for (int stretch = 0; stretch < stretches.count(); stretch++) {
            int from = stretches.from(stretch);
            int to = stretches.to(stretch);
            for (; box < starts.length && box * scale + scale / 2 < to; box++) {
                if (box * scale + scale / 2 >= from && to - from >= scale) {
                    starts[kept++] = Math.max(from, Math.min(to - scale, box * scale));
                }
            }
        }
        return kept == starts.length ? starts : Arrays.copyOf(starts, kept);
    }

    /** F(scale)², or 0 if the polynomials explain the signal. */
    private static double meanSquareResidual(double[] samples, int[] starts, int order, int scale) {
        // The basis of one order begins with the bases of all lower orders, and three rows are always read.
        int rows = Math.max(order, 2) + 1;
        double[][] basis = scale > LARGEST_CACHED_SCALE
                ? orthonormalPolynomials(scale, rows)
                : BASES.computeIfAbsent(scale * 8 + rows, key -> orthonormalPolynomials(scale, rows));
        double[] linear = basis[1];
        double[] quadratic = basis[2];
        int covered = starts.length * scale;
        double total = 0;
        double residual = 0;
        for (int start : starts) {
            double profile = 0;
            double energy = 0;
            double sum = 0;
            double onLinear = 0;
            double onQuadratic = 0;
            for (int k = 0; k < scale; k++) {
                profile += samples[start + k] - samples[start];
                energy += profile * profile;
                sum += profile;
                onLinear += profile * linear[k];
                onQuadratic += profile * quadratic[k];
            }
            double trend = sum * sum / scale + onLinear * onLinear + (order >= 2 ? onQuadratic * onQuadratic : 0);
            for (int degree = 3; degree <= order; degree++) {
                trend += squaredProjection(samples, start, basis[degree]);
            }
            total += energy;
            residual += energy - trend;
        }
        return residual <= NOTHING_LEFT * total ? 0 : residual / covered;
    }

    private static double squaredProjection(double[] samples, int start, double[] polynomial) {
        double profile = 0;
        double projection = 0;
        for (int k = 0; k < polynomial.length; k++) {
            profile += samples[start + k] - samples[start];
            projection += profile * polynomial[k];
        }
        return projection * projection;
    }

    /** The discrete Chebyshev (Gram) polynomials on n points, by their three-term recurrence. */
    private static double[][] orthonormalPolynomials(int n, int count) {
        double[][] basis = new double[count][n];
        Arrays.fill(basis[0], 1 / Math.sqrt(n));
        double previousNorm = 0;
        for (int degree = 1; degree < count; degree++) {
            double square = (double) degree * degree;
            double norm = Math.sqrt(square * ((double) n * n - square) / (4 * (4 * square - 1)));
            for (int k = 0; k < n; k++) {
                double twoBack = degree > 1 ? basis[degree - 2][k] : 0;
                basis[degree][k] = ((k - (n - 1) / 2.0) * basis[degree - 1][k] - previousNorm * twoBack) / norm;
            }
            previousNorm = norm;
        }
        return basis;
    }
}
