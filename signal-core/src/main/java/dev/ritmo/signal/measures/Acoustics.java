package dev.ritmo.signal.measures;

import dev.ritmo.signal.series.Autoregression;
import dev.ritmo.signal.series.Moments;
import dev.ritmo.signal.series.Quantiles;
import dev.ritmo.signal.sounds.MelCepstrum;
import dev.ritmo.signal.sounds.Pitch;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The features of a sound that Cerquera (2005, sections 3.3 and 4.4) selected, and the work that they share. */
final class Acoustics {
    private static final double LOWEST_RATE_HZ = 400;
    private static final int PREDICTOR_ORDER = 10;

    private final double[] wave;
    private final double rateHz;
    private @Nullable Pitch pitch;
    private @Nullable Autoregression predictor;
    private double @Nullable [] cepstrum;

    Acoustics(double[] samples, double rateHz) {
        this.wave = Moments.standardised(samples);
        this.rateHz = rateHz;
    }

    /** A measure of this, unless it is too short or slow to be a sound. */
    Estimate measure(Function<Acoustics, Estimate> measure) {
        return rateHz < LOWEST_RATE_HZ || wave.length < Pitch.frameLength(rateHz)
                ? Estimate.Undefined.SHORT
                : measure.apply(this);
    }

    /** The median over the voiced frames, in Hz. */
    Estimate fundamental() {
        return ifVoiced(pitch().frequencies(), Quantiles::median);
    }

    Estimate jitter() {
        return ifVoiced(pitch().jitter().stream().toArray(), only -> only[0]);
    }

    /** The mean over the voiced frames, in dB. */
    Estimate harmonicity() {
        return ifVoiced(
                pitch().harmonicities(), decibels -> Moments.of(decibels).mean());
    }

    /** The deviation over the mean, of the ratios themselves: in dB the mean could be 0. */
    Estimate harmonicityVariation() {
        return ifVoiced(pitch().harmonicities(), decibels -> {
            Moments ratios = Moments.of(Arrays.stream(decibels)
                    .map(level -> StrictMath.pow(10, level / 10))
                    .toArray());
            return ratios.deviation() / ratios.mean();
        });
    }

    /** Crossings of the mean, a second. */
    Estimate crossings() {
        return new Estimate.Value((double) Moments.crossings(wave) * rateHz / (wave.length - 1));
    }

    /** The largest magnitude among the coefficients of a linear predictor of order 10. */
    Estimate largestCoefficient() {
        return new Estimate.Value(
                Arrays.stream(predictor().filter()).skip(1).map(Math::abs).max().orElseThrow());
    }

    /** The power that the predictor leaves, over the sound's, in dB. */
    Estimate predictionError() {
        return new Estimate.Value(10 * StrictMath.log10(predictor().variance()));
    }

    /** The first is 1. */
    Estimate cepstral(int coefficient) {
        if (cepstrum == null) {
            cepstrum = MelCepstrum.of(wave, rateHz);
        }
        return new Estimate.Value(cepstrum[coefficient - 1]);
    }

    private Autoregression predictor() {
        if (predictor == null) {
            predictor = Autoregression.fit(wave, 0, wave.length, PREDICTOR_ORDER);
        }
        return predictor;
    }

    private Pitch pitch() {
        if (pitch == null) {
            pitch = new Pitch(wave, rateHz);
        }
        return pitch;
    }

    private static Estimate ifVoiced(double[] values, ToDoubleFunction<double[]> summary) {
        return values.length == 0 ? Estimate.Undefined.UNVOICED : new Estimate.Value(summary.applyAsDouble(values));
    }
}
