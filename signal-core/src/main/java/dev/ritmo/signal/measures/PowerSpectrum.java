package dev.ritmo.signal.measures;

import dev.ritmo.signal.series.Scratch;

/**
 * The squared magnitudes of the Fourier transform of a real series, over a power of two of points.
 *
 * <p>The even and odd samples are taken as the two parts of a complex series of half the length. That is transformed by
 * decimation in frequency, two halvings at a time, and the bins of the real series are then told apart by their
 * symmetry. Complex numbers lie in arrays as pairs, the real part first.
 */
final class PowerSpectrum {
    private static final Tables<Integer, PowerSpectrum> BY_POINTS = new Tables<>(PowerSpectrum::new);

    /** The powers of exp(-2πi / points), over three quarters of a turn. */
    private final double[] turns;

    private final int points;

    /** Where the complex transform leaves each bin. */
    private final int[] places;

    private PowerSpectrum(int points) {
        this.points = points;
        this.turns = new double[3 * points / 2];
        for (int k = 0; k < turns.length / 2; k++) {
            turns[2 * k] = StrictMath.cos(2 * Math.PI * k / points);
            turns[2 * k + 1] = -StrictMath.sin(2 * Math.PI * k / points);
        }
        this.places = new int[points / 2];
        for (int bin = 0; bin < points / 2; bin++) {
            places[bin] = 2 * (Integer.reverse(bin) >>> (Integer.numberOfLeadingZeros(points) + 2));
        }
    }

    /** Returns the bins below half the rate, and overwrites the series. Its length is a power of two, at least 4. */
    static double[] of(double[] series) {
        PowerSpectrum plan = BY_POINTS.of(series.length);
        int span = series.length;
        for (; span >= 8; span /= 4) {
            plan.quarter(series, span);
        }
        if (span == 4) {
            halve(series);
        }
        return plan.powers(series);
    }

    /** Splits each transform of {@code span} array elements into four. */
    private void quarter(double[] z, int span) {
        int step = span / 4;
        int stride = 2 * (points / span);
        for (int j = 0; j < points / 4; j += 2) {
            int within = j & (step - 1);
            int a = 4 * (j - within) + within;
            int b = a + step;
            int c = b + step;
            int d = c + step;
            double evenRe = z[a] + z[c];
            double evenIm = z[a + 1] + z[c + 1];
            double oddRe = z[b] + z[d];
            double oddIm = z[b + 1] + z[d + 1];
            double nearRe = z[a] - z[c];
            double nearIm = z[a + 1] - z[c + 1];
            double farRe = z[b + 1] - z[d + 1];
            double farIm = z[d] - z[b];
            z[a] = evenRe + oddRe;
            z[a + 1] = evenIm + oddIm;
            turn(z, b, evenRe - oddRe, evenIm - oddIm, 2 * within * stride);
            turn(z, c, nearRe + farRe, nearIm + farIm, within * stride);
            turn(z, d, nearRe - farRe, nearIm - farIm, 3 * within * stride);
        }
    }

    private void turn(double[] z, int at, double re, double im, int angle) {
        double cos = turns[angle];
        double sin = turns[angle + 1];
        z[at] = re * cos - im * sin;
        z[at + 1] = re * sin + im * cos;
    }

    /** The transforms of two points. */
    private static void halve(double[] z) {
        for (int a = 0; a < z.length; a += 4) {
            double re = z[a] - z[a + 2];
            double im = z[a + 1] - z[a + 3];
            z[a] += z[a + 2];
            z[a + 1] += z[a + 3];
            z[a + 2] = re;
            z[a + 3] = im;
        }
    }

    private double[] powers(double[] z) {
        int bins = points / 2;
        double[] powers = Scratch.doubles(bins);
        powers[0] = (z[0] + z[1]) * (z[0] + z[1]);
        for (int bin = 1; bin <= bins / 2; bin++) {
            int own = places[bin];
            int mirror = places[bins - bin];
            double evenRe = z[own] + z[mirror];
            double evenIm = z[own + 1] - z[mirror + 1];
            double oddRe = z[own + 1] + z[mirror + 1];
            double oddIm = z[mirror] - z[own];
            double re = oddRe * turns[2 * bin] - oddIm * turns[2 * bin + 1];
            double im = oddRe * turns[2 * bin + 1] + oddIm * turns[2 * bin];
            powers[bin] = quarterSquare(evenRe + re, evenIm + im);
            powers[bins - bin] = quarterSquare(evenRe - re, evenIm - im);
        }
        return powers;
    }

    private static double quarterSquare(double re, double im) {
        return (re * re + im * im) / 4;
    }
}
