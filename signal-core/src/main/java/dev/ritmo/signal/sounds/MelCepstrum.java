package dev.ritmo.signal.sounds;

import dev.ritmo.signal.series.Fourier;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Mel-frequency cepstral coefficients (Davis and Mermelstein, 1980), averaged over Hamming frames of 25 ms every 10 ms.
 *
 * <p>There are 26 triangular filters, evenly spaced in mels up to half the rate or 8 kHz, and the coefficients are the
 * orthonormal cosine transform of their log powers. Powers are floored 80 dB under the largest. Coefficient 0 is only
 * loudness, and is left out.
 */
public final class MelCepstrum {
    private static final int COEFFICIENTS = 12;

    private static final int FILTERS = 26;
    private static final double FRAME_SECONDS = 0.025;
    private static final double HOP_SECONDS = 0.01;
    private static final double HIGHEST_HZ = 8000;
    private static final double FLOOR = 1e-8;
    private static final int FEWEST_POINTS = 256;

    private MelCepstrum() {}

    /** Returns coefficients 1 to 12 of finite samples, at 200 Hz or more, that fill a frame and are not all 0. */
    public static double[] of(double[] samples, double rateHz) {
        int length = (int) Math.round(FRAME_SECONDS * rateHz);
        int hop = (int) Math.round(HOP_SECONDS * rateHz);
        int points = Math.max(FEWEST_POINTS, Fourier.powerOfTwo(length));
        double[] window = IntStream.range(0, length)
                .mapToDouble(i -> 0.54 - 0.46 * StrictMath.cos(2 * Math.PI * i / (length - 1)))
                .toArray();
        double top = StrictMath.log1p(Math.min(rateHz / 2, HIGHEST_HZ) / 700);
        double[] corners = IntStream.range(0, FILTERS + 2)
                .mapToDouble(i -> 700 * StrictMath.expm1(top * i / (FILTERS + 1)) / rateHz * points)
                .toArray();
        List<double[]> frames = IntStream.iterate(0, start -> start + length <= samples.length, start -> start + hop)
                .mapToObj(start -> IntStream.range(0, length)
                        .mapToDouble(i -> window[i] * samples[start + i])
                        .toArray())
                .map(frame -> filtered(Fourier.of(points).power(frame), corners))
                .toList();
        double floor = Math.max(
                Double.MIN_NORMAL,
                FLOOR * frames.stream().flatMapToDouble(Arrays::stream).max().orElseThrow());
        double[] levels = IntStream.range(0, FILTERS)
                .mapToDouble(filter -> frames.stream()
                        .mapToDouble(frame -> StrictMath.log(Math.max(floor, frame[filter])))
                        .average()
                        .orElseThrow())
                .toArray();
        return IntStream.rangeClosed(1, COEFFICIENTS)
                .mapToDouble(k -> Math.sqrt(2.0 / FILTERS)
                        * IntStream.range(0, FILTERS)
                                .mapToDouble(filter ->
                                        levels[filter] * StrictMath.cos(Math.PI * k * (filter + 0.5) / FILTERS))
                                .sum())
                .toArray();
    }

    private static double[] filtered(double[] power, double[] corners) {
        double[] sums = new double[FILTERS];
        for (int filter = 0; filter < FILTERS; filter++) {
            double low = corners[filter];
            double middle = corners[filter + 1];
            double high = corners[filter + 2];
            for (int k = (int) Math.ceil(low); k < high && k < power.length; k++) {
                sums[filter] += power[k] * Math.min((k - low) / (middle - low), (high - k) / (high - middle));
            }
        }
        return sums;
    }
}
