package dev.ritmo.signal.spikes;

import dev.ritmo.signal.series.Autoregression;
import dev.ritmo.signal.series.Scratch;

/**
 * Least-squares interpolation under an autoregressive model (Janssen, Veldhuis and Vries, 1986).
 *
 * <p>The energy of the prediction error is a quadratic form in the samples, whose matrix is banded and holds the
 * autocorrelation of the model's filter. Samples beyond the block are unknowns too, so its ends need no special case.
 */
final class Interpolator {

    static final int ORDER = 10;

    /** Keeps the equations well conditioned when the signal is almost perfectly predictable. */
    private static final double RIDGE = 1e-9;

    private final double mean;
    private final double[] band = new double[ORDER + 1];

    /** Fits the model to a block that is already free of large spikes. */
    Interpolator(double[] samples) {
        Autoregression model = Autoregression.fit(samples, 0, samples.length, ORDER);
        double[] filter = model.filter();
        mean = model.mean();
        for (int lag = 0; lag <= ORDER; lag++) {
            for (int k = lag; k <= ORDER; k++) {
                band[lag] += filter[k] * filter[k - lag];
            }
        }
        band[0] *= 1 + RIDGE;
    }

    /** The energy of a level shift of height 1 over {@code length} samples. */
    double shiftEnergy(int length) {
        double energy = length * band[0];
        for (int lag = 1; lag < Math.min(length, ORDER + 1); lag++) {
            energy += 2 * (length - lag) * band[lag];
        }
        return energy;
    }

    /**
     * Replaces the missing samples with those that make the prediction error least.
     *
     * @param joined whether a missing sample keeps its step from the one before, so that both move by the same amount
     * @return the half-gradient of the error energy at each sample: its two-sided prediction error, unnormalised
     */
    double[] fill(double[] samples, boolean[] missing, boolean[] joined) {
        int n = samples.length;
        double[] padded = Scratch.doubles(n + 4 * ORDER);
        for (int i = 0; i < n; i++) {
            padded[i + 2 * ORDER] = samples[i] - mean;
        }
        int[] starts = Scratch.ints(n + 2 * ORDER);
        int[] ends = Scratch.ints(n + 2 * ORDER);
        int unknowns = 0;
        for (int i = -ORDER; i < n + ORDER; i++) {
            boolean inside = i >= 0 && i < n;
            if (!inside || missing[i]) {
                if (!inside || !joined[i]) {
                    starts[unknowns++] = i + 2 * ORDER;
                }
                ends[unknowns - 1] = i + 2 * ORDER + 1;
            }
        }
        double[] shifts = solve(padded, starts, ends, unknowns);
        for (int unknown = 0; unknown < unknowns; unknown++) {
            for (int at = starts[unknown]; at < ends[unknown]; at++) {
                padded[at] -= shifts[unknown];
            }
        }
        double[] errors = Scratch.doubles(n);
        for (int i = 0; i < n; i++) {
            samples[i] = missing[i] ? padded[i + 2 * ORDER] + mean : samples[i];
            errors[i] = gradient(padded, i + 2 * ORDER);
        }
        return errors;
    }

    private double gradient(double[] padded, int at) {
        double sum = band[0] * padded[at];
        for (int lag = 1; lag <= ORDER; lag++) {
            sum += band[lag] * (padded[at - lag] + padded[at + lag]);
        }
        return sum;
    }

    /** Solves for the shift of each unknown run by a banded Cholesky factorisation. */
    private double[] solve(double[] padded, int[] starts, int[] ends, int unknowns) {
        int width = ORDER + 1;
        double[] factor = new double[unknowns * width];
        double[] shifts = new double[unknowns];
        for (int row = 0; row < unknowns; row++) {
            int first = row;
            while (first > 0 && starts[row] - ends[first - 1] < ORDER) {
                first--;
            }
            for (int at = starts[row]; at < ends[row]; at++) {
                shifts[row] += gradient(padded, at);
            }
            for (int column = first; column <= row; column++) {
                double sum = coupling(starts[row], ends[row], starts[column], ends[column]);
                for (int k = first; k < column; k++) {
                    sum -= factor[row * width + row - k] * factor[column * width + column - k];
                }
                if (column < row) {
                    factor[row * width + row - column] = sum / factor[column * width];
                    shifts[row] -= factor[row * width + row - column] * shifts[column];
                } else {
                    factor[row * width] = Math.sqrt(Math.max(sum, RIDGE));
                    shifts[row] /= factor[row * width];
                }
            }
        }
        for (int row = unknowns - 1; row >= 0; row--) {
            shifts[row] /= factor[row * width];
            for (int k = Math.max(0, row - ORDER); k < row; k++) {
                shifts[k] -= factor[row * width + row - k] * shifts[row];
            }
        }
        return shifts;
    }

    private double coupling(int start, int end, int otherStart, int otherEnd) {
        double sum = 0;
        for (int i = start; i < end; i++) {
            for (int j = Math.max(otherStart, i - ORDER); j < Math.min(otherEnd, i + ORDER + 1); j++) {
                sum += band[Math.abs(i - j)];
            }
        }
        return sum;
    }
}
