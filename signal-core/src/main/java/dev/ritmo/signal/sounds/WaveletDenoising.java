package dev.ritmo.signal.sounds;

import dev.ritmo.signal.series.Quantiles;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Denoising as Cerquera (2005, section 4.1) chose it: eight levels of the Coiflet 4 wavelet, and a soft threshold by
 * heuristic SURE (Donoho and Johnstone, 1995) on each level's own noise scale.
 *
 * <p>That scale is the level's median magnitude. So whatever sounds all the time is noise, a sustained vowel included.
 */
public final class WaveletDenoising {
    private static final int LEVELS = 8;

    /** Daubechies's (1992) coiflet with 24 taps, at unit energy. */
    private static final double[] LOW = {
        0.000892313902537003,
        -0.001629492425226786,
        -0.007346167936268051,
        0.01606894713157503,
        0.02668230466960483,
        -0.08126671024919373,
        -0.05607731960356926,
        0.41530842700068227,
        0.7822389344242826,
        0.43438603311435653,
        -0.06662747236681717,
        -0.09622042453595264,
        0.03933442260558915,
        0.02508225333794961,
        -0.015211728187697211,
        -0.0056582838001308835,
        0.0037514346971460866,
        0.0012665610789256603,
        -0.0005890202246332165,
        -0.0002599743371222568,
        6.233885431278719e-05,
        3.1229861599195265e-05,
        -3.259647940030751e-06,
        -1.7849909144933469e-06
    };

    private static final double[] HIGH = IntStream.range(0, LOW.length)
            .mapToDouble(k -> (k % 2 == 0 ? 1 : -1) * LOW[LOW.length - 1 - k])
            .toArray();

    private WaveletDenoising() {}

    /**
     * Returns the samples denoised, or as they are if any is invalid. Past each end they are continued by their mirror
     * image.
     */
    public static double[] apply(double[] samples) {
        return Arrays.stream(samples).allMatch(Double::isFinite) ? denoised(samples, LEVELS) : samples;
    }

    private static double[] denoised(double[] samples, int levels) {
        int n = samples.length;
        if (levels == 0 || n < LOW.length) {
            return samples;
        }
        double[] coarse = new double[(n + LOW.length - 1) / 2];
        double[] detail = new double[coarse.length];
        for (int i = 0; i < coarse.length; i++) {
            for (int k = 0; k < LOW.length; k++) {
                int at = position(i, k);
                double sample = samples[at < 0 ? -at - 1 : at < n ? at : 2 * n - 1 - at];
                coarse[i] += LOW[k] * sample;
                detail[i] += HIGH[k] * sample;
            }
        }
        coarse = denoised(coarse, levels - 1);
        double threshold = threshold(detail);
        double[] output = new double[n];
        for (int i = 0; i < coarse.length; i++) {
            double kept = Math.copySign(Math.max(0, Math.abs(detail[i]) - threshold), detail[i]);
            for (int k = Math.max(0, -position(i, 0)); k < LOW.length && position(i, k) < n; k++) {
                output[position(i, k)] += LOW[k] * coarse[i] + HIGH[k] * kept;
            }
        }
        return output;
    }

    private static int position(int coefficient, int tap) {
        return 2 * coefficient + 2 - LOW.length + tap;
    }

    /**
     * The universal threshold if the level has little more than noise, and otherwise no more than the one of least
     * estimated risk.
     */
    private static double threshold(double[] detail) {
        int n = detail.length;
        double scale = Quantiles.spread(detail, 0);
        if (scale == 0) {
            return 0;
        }
        double[] squares = Arrays.stream(detail)
                .map(value -> value / scale * (value / scale))
                .sorted()
                .toArray();
        double best = 2 * StrictMath.log(n);
        if (Arrays.stream(squares).sum() / n - 1
                < StrictMath.pow(StrictMath.log(n) / StrictMath.log(2), 1.5) / Math.sqrt(n)) {
            return scale * Math.sqrt(best);
        }
        int chosen = 0;
        double least = Double.POSITIVE_INFINITY;
        double below = 0;
        for (int k = 0; k < n; k++) {
            below += squares[k];
            double risk = n - 2.0 * (k + 1) + below + (n - 1 - k) * squares[k];
            if (risk < least) {
                least = risk;
                chosen = k;
            }
        }
        return scale * Math.sqrt(Math.min(best, squares[chosen]));
    }
}
