package dev.ritmo.signal.measures;

import dev.ritmo.signal.series.Kernel;
import dev.ritmo.signal.series.Scratch;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.jspecify.annotations.Nullable;

/**
 * The size and shape of the last four seconds of a waveform, which answer to a new rhythm sooner than a whole window.
 * The baseline, a Gaussian average with a standard deviation of 0.14 s, is taken out first.
 */
final class Shape {

    private static final double SECONDS = 4;
    private static final double FEWEST_SECONDS = 2;
    private static final double LOWEST_RATE_HZ = 40;
    private static final double BASELINE_SECONDS = 0.14;
    private static final double SMOOTHING_SECONDS = 0.012;
    private static final double SHARP_HZ = 10;
    private static final double SHORTEST_PERIOD_SECONDS = 0.14;
    private static final double LONGEST_PERIOD_SECONDS = 0.5;

    /** What is left of a constant after its baseline is taken out, in a window whose largest sample is about 1. */
    private static final double ROUNDING = 1e-26;

    private final double[] wave;
    private final double rateHz;
    private final double power;
    private double @Nullable [] spectrum;

    Shape(double[] samples, double rateHz) {
        double[] last =
                Scratch.copy(samples, Math.max(0, samples.length - (int) Math.round(SECONDS * rateHz)), samples.length);
        double[] baseline = Kernel.bell(BASELINE_SECONDS * rateHz).apply(last);
        Arrays.setAll(last, i -> last[i] - baseline[i]);
        this.wave = last;
        this.rateHz = rateHz;
        this.power = correlation(0);
    }

    /** A measure of this, unless it is too short, slow or flat to have a shape. */
    Estimate measure(ToDoubleFunction<Shape> measure) {
        if (wave.length < FEWEST_SECONDS * rateHz || rateHz < LOWEST_RATE_HZ) {
            return Estimate.Undefined.SHORT;
        }
        return power > ROUNDING ? new Estimate.Value(measure.applyAsDouble(this)) : Estimate.Undefined.FLAT;
    }

    /** The root mean square. */
    double amplitude() {
        return Math.sqrt(power);
    }

    /** The distance that the wave travels in a second. */
    double lineLength() {
        return IntStream.range(1, wave.length)
                        .mapToDouble(i -> Math.abs(wave[i] - wave[i - 1]))
                        .average()
                        .orElseThrow()
                * rateHz;
    }

    /**
     * Of the slopes, after smoothing over 12 ms. It is 1.5 for a sine and 3 for noise, and far more for beats with rest
     * between them.
     */
    double kurtosis() {
        double[] smooth = Kernel.bell(SMOOTHING_SECONDS * rateHz).apply(wave);
        double squares = 0;
        double fourths = 0;
        for (int i = 1; i < smooth.length; i++) {
            double square = (smooth[i] - smooth[i - 1]) * (smooth[i] - smooth[i - 1]);
            squares += square;
            fourths += square * square;
        }
        return (smooth.length - 1) * fourths / (squares * squares);
    }

    /** The share of the power that is above 10 Hz. */
    double sharpness() {
        double[] bins = spectrum();
        return Arrays.stream(bins, (int) Math.ceil(SHARP_HZ / binHz()), bins.length)
                        .sum()
                / Arrays.stream(bins).sum();
    }

    /** The frequency with the most power, in Hz. */
    double frequency() {
        double[] bins = spectrum();
        int top = 0;
        for (int i = 1; i < bins.length; i++) {
            top = bins[i] > bins[top] ? i : top;
        }
        return top * binHz();
    }

    /** The highest autocorrelation at a period from 0.14 to 0.5 s, which is 120 to 430 a minute. */
    double periodicity() {
        return IntStream.rangeClosed((int) Math.round(SHORTEST_PERIOD_SECONDS * rateHz), (int)
                        Math.round(LONGEST_PERIOD_SECONDS * rateHz))
                .mapToDouble(lag -> Math.min(1, correlation(lag) / power))
                .max()
                .orElseThrow();
    }

    private double correlation(int lag) {
        double sum = 0;
        for (int i = lag; i < wave.length; i++) {
            sum += wave[i] * wave[i - lag];
        }
        return sum / (wave.length - lag);
    }

    private double binHz() {
        return rateHz / 2 / spectrum().length;
    }

    /** Under a sine window, and padded to twice the length or more. */
    private double[] spectrum() {
        if (spectrum == null) {
            int points = 4 * Integer.highestOneBit(wave.length);
            double[][] complex = {Scratch.doubles(points), Scratch.doubles(points)};
            for (int i = 0; i < wave.length; i++) {
                complex[0][i] = wave[i] * StrictMath.sin(Math.PI * (i + 0.5) / wave.length);
            }
            FastFourierTransformer.transformInPlace(complex, DftNormalization.STANDARD, TransformType.FORWARD);
            spectrum = Scratch.doubles(points / 2);
            Arrays.setAll(spectrum, i -> complex[0][i] * complex[0][i] + complex[1][i] * complex[1][i]);
        }
        return spectrum;
    }
}
