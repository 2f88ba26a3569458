package dev.ritmo.signal.resampling;

import dev.ritmo.signal.series.Scratch;
import java.util.Arrays;

/**
 * Band-limited resampling between any two rates, by a windowed sinc with no delay.
 *
 * <p>The filter is flat to 0.3 of the lower rate, halves the amplitude at 0.4, and stops everything from 0.5 on by
 * about 60 dB. It applies when the rates are equal too, so that the output has the same band whatever the input's rate.
 * Past each end the signal is continued by reflection through its last sample. Instances are immutable.
 */
public final class Resampler {

    /** The filter's reach on each side, in samples of the lower rate. */
    private static final int REACH = 10;

    private static final double CUTOFF = 0.4;
    private static final double KAISER_BETA = 5.9;

    /** An output's position is rounded to this fraction of a sample of the lower rate. */
    private static final int RESOLUTION = 512;

    private final double step;
    private final int reach;
    private final double[][] phases;

    private Resampler(double step) {
        double stretch = Math.max(1, step);
        this.step = step;
        this.reach = (int) Math.ceil(REACH * stretch);
        // An even count puts a phase at one half, which makes ratios such as 250:100 exact.
        this.phases = new double[2 * (int) Math.ceil(RESOLUTION / 2.0 / stretch)][];
        Arrays.setAll(phases, phase -> taps((double) phase / phases.length, stretch));
    }

    /** Returns a resampler from one positive rate to another. */
    public static Resampler between(double fromHz, double toHz) {
        if (!(fromHz > 0 && toHz > 0 && fromHz / toHz <= 1e6 && toHz / fromHz <= 1e6)) {
            throw new IllegalArgumentException("cannot resample from " + fromHz + " Hz to " + toHz + " Hz");
        }
        return new Resampler(fromHz / toHz);
    }

    /**
     * Returns {@code count} samples at the new rate. One that depends on an invalid (NaN) sample is invalid.
     *
     * @param samples at least one sample at the old rate
     * @param firstPosition where the first output lies among the samples, as a fractional index
     */
    public double[] resample(double[] samples, double firstPosition, int count) {
        double[] output = Scratch.doubles(count);
        double[] edge = Scratch.doubles(2 * reach);
        for (int i = 0; i < count; i++) {
            long ticks = Math.round((firstPosition + i * step) * phases.length);
            int first = (int) Math.floorDiv(ticks, phases.length) - reach + 1;
            double[] taps = phases[Math.floorMod(ticks, phases.length)];
            if (first >= 0 && first + taps.length <= samples.length) {
                output[i] = filter(samples, first, taps);
            } else {
                Arrays.setAll(edge, k -> continued(samples, first + k));
                output[i] = filter(edge, 0, taps);
            }
        }
        return output;
    }

    /** Filters differences from the middle sample, so that a constant stretch stays exactly constant. */
    private double filter(double[] samples, int first, double[] taps) {
        double middle = samples[first + reach - 1];
        double even = 0;
        double odd = 0;
        for (int k = 0; k < taps.length; k += 2) {
            even += taps[k] * (samples[first + k] - middle);
            odd += taps[k + 1] * (samples[first + k + 1] - middle);
        }
        return middle + (even + odd);
    }

    private static double continued(double[] samples, int index) {
        int last = samples.length - 1;
        if (index < 0) {
            return 2 * samples[0] - samples[Math.min(last, -index)];
        }
        return index <= last ? samples[index] : 2 * samples[last] - samples[Math.max(0, 2 * last - index)];
    }

    private double[] taps(double fraction, double stretch) {
        double[] taps = new double[2 * reach];
        double sum = 0;
        for (int k = 0; k < taps.length; k++) {
            double distance = (k - reach + 1 - fraction) / stretch;
            if (Math.abs(distance) < REACH) {
                double angle = 2 * Math.PI * CUTOFF * distance;
                double window = besselI0(KAISER_BETA * Math.sqrt(1 - distance * distance / (REACH * REACH)));
                taps[k] = window * (angle == 0 ? 1 : StrictMath.sin(angle) / angle);
                sum += taps[k];
            }
        }
        for (int k = 0; k < taps.length; k++) {
            taps[k] /= sum;
        }
        return taps;
    }

    /** By its power series; Commons Math has no modified Bessel function. */
    private static double besselI0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-16 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
