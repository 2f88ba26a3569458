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
        this.reach = reach(step);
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
        for (int i = 0; i < count; i++) {
            output[i] = at(samples, 0, samples.length, firstPosition + i * step, 0);
        }
        return output;
    }

    /** The input samples from one output to the next. */
    double step() {
        return step;
    }

    static int reach(double step) {
        return (int) Math.ceil(REACH * Math.max(1, step));
    }

    int reach() {
        return reach;
    }

    /** The output at a position in a stream, from the stretch {@code from} to {@code to} of its samples from {@code offset} on. */
    double at(double[] samples, int from, int to, double position, long offset) {
        long ticks = Math.round(position * phases.length);
        long whole = Math.floorDiv(ticks, phases.length);
        double[] taps = phases[(int) (ticks - whole * phases.length)];
        int first = (int) (whole - offset) - reach + 1;
        return first >= from && first + taps.length <= to
                ? filter(samples, first, taps)
                : filterNearEnd(samples, from, to - 1, first, taps);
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

    private double filterNearEnd(double[] samples, int from, int last, int first, double[] taps) {
        double middle = continued(samples, from, last, first + reach - 1);
        double sum = 0;
        for (int k = 0; k < taps.length; k++) {
            sum += taps[k] * (continued(samples, from, last, first + k) - middle);
        }
        return middle + sum;
    }

    private static double continued(double[] samples, int from, int last, int index) {
        if (index < from) {
            return 2 * samples[from] - samples[Math.min(last, 2 * from - index)];
        }
        return index <= last ? samples[index] : 2 * samples[last] - samples[Math.max(from, 2 * last - index)];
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
