package dev.ritmo.app.windows;

import dev.ritmo.signal.beats.Beats;
import dev.ritmo.signal.measures.Estimate;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.measures.Parameters;
import dev.ritmo.signal.measures.Window;
import dev.ritmo.signal.sounds.WaveletDenoising;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Takes a list of measures of a window, and scores them by any models.
 *
 * @param denoise whether a waveform is denoised by wavelets before it is measured
 * @param cycles whether a waveform is heart sounds, so that each cycle is measured and the window has their medians
 * @param scores each model's score by its name, from the measures
 */
public record Measurer(
        boolean denoise,
        boolean cycles,
        List<Measure> measures,
        Parameters parameters,
        Map<String, Function<Map<String, Estimate>, Estimate>> scores) {

    /**
     * The outcome for one window.
     *
     * @param samples what the measures saw
     * @param cycles null unless they are sought
     */
    public record Result(
            double[] samples, Measured measured, @Nullable List<MeasuredCycle> cycles) {}

    /** Returns a waveform's samples as they are to be measured. */
    public double[] prepared(double[] given) {
        return denoise ? WaveletDenoising.apply(given) : given;
    }

    /** Returns the outcome for a window that lacks too many samples to be measured. */
    public Result ofGap(double[] samples) {
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        measures.forEach(measure -> estimates.put(
                measure.key(), measure.isCostly(parameters) ? Estimate.Undefined.POOR : Estimate.Undefined.GAP));
        return new Result(samples, scored(estimates), cycles ? List.of() : null);
    }

    /**
     * Measures a waveform. A cycle of heart sounds that has a gap gets no values.
     *
     * @param samples the {@link #prepared} samples
     * @param whole a window of those
     * @param costlyToo whether it gets the costly measures, which are otherwise {@code poor}
     */
    public Result ofWaveform(double[] given, double[] samples, double rateHz, Window whole, boolean costlyToo) {
        if (!cycles) {
            return new Result(samples, scored(estimates(whole, costlyToo)), null);
        }
        List<MeasuredCycle> found = MeasuredCycle.in(
                given, samples, rateHz, part -> estimates(Window.of(part, rateHz, parameters), costlyToo));
        return new Result(
                samples,
                scored(MeasuredCycle.medians(
                        found, measures, samples, measure -> costlyToo || !measure.isCostly(parameters))),
                found);
    }

    /** Measures beats, and the regularity of a series that is usually their corrected intervals. */
    public Result ofBeats(double[] series, Beats beats, boolean costlyToo) {
        return new Result(series, scored(estimates(Window.of(series, beats, parameters), costlyToo)), null);
    }

    private Map<String, Estimate> estimates(Window window, boolean costlyToo) {
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        for (Measure measure : measures) {
            boolean taken = costlyToo || !measure.isCostly(parameters);
            estimates.put(measure.key(), taken ? window.measure(measure) : Estimate.Undefined.POOR);
        }
        return estimates;
    }

    private Measured scored(Map<String, Estimate> estimates) {
        Map<String, Estimate> all = scores.isEmpty() ? estimates : new LinkedHashMap<>(estimates);
        scores.forEach((name, score) -> all.put(name, score.apply(estimates)));
        return Measured.of(all);
    }
}
