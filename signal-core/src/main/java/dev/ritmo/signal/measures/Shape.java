package dev.ritmo.signal.measures;

import dev.ritmo.signal.series.Kernel;
import dev.ritmo.signal.series.Scratch;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The size and shape of the last four seconds of a waveform, which answer to a new rhythm sooner than a whole window.
 * The baseline, a Gaussian average with a standard deviation of 0.14 s, is taken out first.
 *
 * <p>Time is kept across a gap. The baseline is the average of the samples that are there, slopes and products are
 * taken only between such samples, and for the spectrum each stretch fades in and out beside a gap.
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

    /** On fibrillation in vfdb, gaps raised sharpness by 0.006 with no fade, 0.002 with 0.05 s, and 0.0005 with this. */
    private static final double FADE_SECONDS = 0.12;

    /** A lag's products must add up to this. Without gaps they add up to 1.5 s or more. */
    private static final double FEWEST_PRODUCTS_SECONDS = 0.5;

    /** What is left of a constant after its baseline is taken out, in a window whose largest sample is about 1. */
    private static final double ROUNDING = 1e-26;

    private static final Tables<Double, Kernel> BELLS = new Tables<>(Kernel::bell);
    private static final Tables<Integer, double[]> SINE_WINDOWS = new Tables<>(Shape::sineWindow);

    /** Zero where a sample is missing. */
    private final double[] wave;

    private final Stretches stretches;
    private final double rateHz;
    private final double power;
    private double @Nullable [] spectrum;
    private double kurtosis = Double.NaN;
    private double periodicity = Double.NaN;

    /** NaN marks a missing sample. */
    Shape(double[] samples, boolean mayHaveGaps, double rateHz) {
        int length = Math.max(1, (int) Math.round(SECONDS * rateHz));
        this.wave = Scratch.copy(samples, Math.max(0, samples.length - length), samples.length);
        this.stretches = mayHaveGaps ? Stretches.of(wave) : Stretches.unbroken(wave.length);
        this.rateHz = rateHz;
        Kernel average = BELLS.of(BASELINE_SECONDS * rateHz);
        if (stretches.hasGaps()) {
            subtractAcrossGaps(average, wave);
        } else {
            subtract(average.apply(wave), wave);
        }
        this.power = energy(wave) / stretches.places(1);
    }

    private static double energy(double[] wave) {
        double sum = 0;
        for (double sample : wave) {
            sum += sample * sample;
        }
        return sum;
    }

    private static void subtract(double[] baseline, double[] wave) {
        for (int i = 0; i < wave.length; i++) {
            wave[i] -= baseline[i];
        }
    }

    /** The average is divided by the weight that fell on samples, so a gap does not pull it towards zero. */
    private static void subtractAcrossGaps(Kernel average, double[] wave) {
        double[] there = Scratch.doubles(wave.length);
        for (int i = 0; i < wave.length; i++) {
            there[i] = Double.isNaN(wave[i]) ? 0 : 1;
            wave[i] = Double.isNaN(wave[i]) ? 0 : wave[i];
        }
        double[] sums = average.apply(wave);
        double[] weights = average.apply(there);
        for (int i = 0; i < wave.length; i++) {
            wave[i] -= there[i] > 0 ? sums[i] / weights[i] : 0;
        }
    }

    /** A measure of this, unless it is too short, slow, broken or flat to have a shape. */
    Estimate measure(ToDoubleFunction<Shape> measure) {
        if (wave.length < FEWEST_SECONDS * rateHz || rateHz < LOWEST_RATE_HZ) {
            return Estimate.Undefined.SHORT;
        }
        if (stretches.places(1) < FEWEST_SECONDS * rateHz) {
            return Estimate.Undefined.GAP;
        }
        if (power <= ROUNDING) {
            return Estimate.Undefined.FLAT;
        }
        // Gaps can still leave no slope, or no lag with enough products.
        double value = measure.applyAsDouble(this);
        return stretches.hasGaps() && !Double.isFinite(value) ? Estimate.Undefined.GAP : new Estimate.Value(value);
    }

    /** The root mean square. */
    double amplitude() {
        return Math.sqrt(power);
    }

    /** The distance that the wave travels in a second. */
    double lineLength() {
        double distance = 0;
        for (int stretch = 0; stretch < stretches.count(); stretch++) {
            for (int i = stretches.from(stretch) + 1; i < stretches.to(stretch); i++) {
                distance += Math.abs(wave[i] - wave[i - 1]);
            }
        }
        return distance / stretches.places(2) * rateHz;
    }

    /**
     * Of the slopes, after smoothing over 12 ms. It is 1.5 for a sine and 3 for noise, and far more for beats with rest
     * between them.
     */
    double kurtosis() {
        if (Double.isNaN(kurtosis)) {
            kurtosis = kurtosisOfSlopes();
        }
        return kurtosis;
    }

    private double kurtosisOfSlopes() {
        Kernel smoothing = BELLS.of(SMOOTHING_SECONDS * rateHz);
        double squares = 0;
        double fourths = 0;
        for (int stretch = 0; stretch < stretches.count(); stretch++) {
            double[] smooth = smoothing.apply(Scratch.copy(wave, stretches.from(stretch), stretches.to(stretch)));
            for (int i = 1; i < smooth.length; i++) {
                double square = (smooth[i] - smooth[i - 1]) * (smooth[i] - smooth[i - 1]);
                squares += square;
                fourths += square * square;
            }
        }
        return stretches.places(2) * fourths / (squares * squares);
    }

    /** The wave, smoothed over 12 ms and interpolated at another rate, with NaN in its gaps. */
    double[] smoothedAt(double otherRateHz) {
        Kernel smoothing = BELLS.of(SMOOTHING_SECONDS * rateHz);
        double step = rateHz / otherRateHz;
        double[] points = Scratch.doubles(1 + (int) ((wave.length - 1) / step));
        Arrays.fill(points, Double.NaN);
        for (int stretch = 0; stretch < stretches.count(); stretch++) {
            int from = stretches.from(stretch);
            double[] smooth = smoothing.apply(Scratch.copy(wave, from, stretches.to(stretch)));
            int last = smooth.length - 1;
            for (int i = (int) Math.ceil(from / step); i < points.length && i * step - from <= last; i++) {
                double at = i * step - from;
                int before = (int) at;
                points[i] = smooth[before] + (at - before) * (smooth[Math.min(last, before + 1)] - smooth[before]);
            }
        }
        return points;
    }

    /** The share of the power that is above 10 Hz. */
    double sharpness() {
        double[] bins = spectrum();
        int firstSharp = (int) Math.ceil(SHARP_HZ / binHz());
        double sharp = sum(bins, firstSharp, bins.length);
        return sharp / (sum(bins, 0, firstSharp) + sharp);
    }

    private static double sum(double[] values, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i];
        }
        return sum;
    }

    /** The frequency with the most power, in Hz. */
    double frequency() {
        double[] bins = spectrum();
        int top = 0;
        double most = bins[0];
        for (int i = 1; i < bins.length; i++) {
            if (bins[i] > most) {
                most = bins[i];
                top = i;
            }
        }
        return top * binHz();
    }

    /** The highest autocorrelation at a period from 0.14 to 0.5 s, which is 120 to 430 a minute. */
    double periodicity() {
        if (Double.isNaN(periodicity)) {
            periodicity = highestAutocorrelation();
        }
        return periodicity;
    }

    private double highestAutocorrelation() {
        double highest = Double.NEGATIVE_INFINITY;
        int shortest = (int) Math.round(SHORTEST_PERIOD_SECONDS * rateHz);
        int longest = (int) Math.round(LONGEST_PERIOD_SECONDS * rateHz);
        double[] products = LagProducts.of(wave, shortest, longest);
        for (int lag = shortest; lag <= longest; lag++) {
            int pairs = stretches.pairs(lag);
            if (pairs >= FEWEST_PRODUCTS_SECONDS * rateHz) {
                highest = Math.max(highest, products[lag] / pairs);
            }
        }
        return Math.min(1, highest / power);
    }

    /** A stretch that stopped dead would spread its power over all frequencies. */
    private void fadeBesideGaps(double[] series) {
        int fade = (int) Math.round(FADE_SECONDS * rateHz);
        double[] sines = SINE_WINDOWS.of(2 * fade);
        for (int k = 0; k < fade; k++) {
            double sine = sines[k];
            for (int stretch = 0; stretch < stretches.count(); stretch++) {
                if (k < stretches.length(stretch)) {
                    series[stretches.from(stretch) + k] *= stretches.from(stretch) > 0 ? sine * sine : 1;
                    series[stretches.to(stretch) - 1 - k] *= stretches.to(stretch) < wave.length ? sine * sine : 1;
                }
            }
        }
    }

    double binHz() {
        return rateHz / 2 / spectrum().length;
    }

    /** Under a sine window, and padded to twice the length or more. */
    double[] spectrum() {
        if (spectrum == null) {
            double[] tapered = Scratch.doubles(4 * Integer.highestOneBit(wave.length));
            double[] sines = SINE_WINDOWS.of(wave.length);
            for (int i = 0; i < wave.length; i++) {
                tapered[i] = wave[i] * sines[i];
            }
            if (stretches.hasGaps()) {
                fadeBesideGaps(tapered);
            }
            spectrum = PowerSpectrum.of(tapered);
        }
        return spectrum;
    }

    private static double[] sineWindow(int length) {
        double[] sines = new double[length];
        for (int i = 0; i < length; i++) {
            sines[i] = StrictMath.sin(Math.PI * (i + 0.5) / length);
        }
        return sines;
    }
}
