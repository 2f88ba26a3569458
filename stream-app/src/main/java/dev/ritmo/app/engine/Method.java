package dev.ritmo.app.engine;

import dev.ritmo.protocol.events.Quality;
import dev.ritmo.signal.measures.Estimate;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.measures.Parameters;
import dev.ritmo.signal.measures.Window;
import dev.ritmo.signal.spikes.SpikeRepair;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What is done to one window: its spikes are found, its quality is judged, and it is measured. */
public record Method(boolean despike, QualityLimits limits, List<Measure> measures, Parameters parameters) {

    /**
     * The outcome for one window.
     *
     * @param samples what the measures saw
     * @param values each measure by name, with null for one that is undefined
     * @param reasons why each null is undefined
     */
    public record Result(
            double[] samples, Quality quality, Map<String, @Nullable Double> values, Map<String, String> reasons) {}

    /** Analyses a window of a device's samples. They are resampled after repair, so that no filter smears a spike. */
    public Result apply(double[] raw, double rateHz, UnaryOperator<double[]> resample) {
        SpikeRepair repair = SpikeRepair.of(raw);
        Quality quality = limits.assess(repair, rateHz);
        return measure(resample.apply(despike ? repair.samples() : raw), quality);
    }

    /** Analyses the intervals between a window's beats, with NaN for each break in them. */
    public Result applyToIntervals(double[] intervals) {
        long valid = Arrays.stream(intervals).filter(Double::isFinite).count();
        return measure(
                intervals, limits.judged(valid == intervals.length ? 1 : (double) valid / intervals.length, 0, 0, 0));
    }

    private Result measure(double[] samples, Quality quality) {
        Window window = Window.of(samples, parameters);

        Map<String, @Nullable Double> values = new LinkedHashMap<>();
        Map<String, String> reasons = new LinkedHashMap<>();
        for (Measure measure : measures) {
            Estimate estimate = window.measure(measure);
            values.put(measure.key(), estimate instanceof Estimate.Value known ? Double.valueOf(known.value()) : null);
            if (estimate instanceof Estimate.Undefined reason) {
                reasons.put(measure.key(), reason.key());
            }
        }
        return new Result(samples, quality, values, reasons);
    }
}
