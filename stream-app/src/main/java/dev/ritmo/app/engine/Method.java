package dev.ritmo.app.engine;

import dev.ritmo.protocol.events.Quality;
import dev.ritmo.signal.beats.Beats;
import dev.ritmo.signal.measures.Estimate;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.measures.Parameters;
import dev.ritmo.signal.measures.Window;
import dev.ritmo.signal.spikes.SpikeRepair;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What is done to one window: its spikes or ectopic beats are found, its quality is judged, and it is measured. */
public record Method(boolean despike, QualityLimits limits, List<Measure> measures, Parameters parameters) {

    /**
     * The outcome for one window.
     *
     * @param repaired the device's samples, with their spikes repaired if the method does that
     * @param samples what the measures saw
     * @param values each measure by name, with null for one that is undefined
     * @param reasons why each null is undefined
     */
    public record Result(
            double[] repaired,
            double[] samples,
            Quality quality,
            Map<String, @Nullable Double> values,
            Map<String, String> reasons) {}

    /** Analyses a window at its device's own rate. */
    public Result apply(double[] raw, double rateHz) {
        return apply(raw, rateHz, UnaryOperator.identity(), rateHz);
    }

    /** Analyses a window of a device's samples. They are resampled after repair, so that no filter smears a spike. */
    Result apply(double[] raw, double deviceRateHz, UnaryOperator<double[]> resample, double rateHz) {
        SpikeRepair repair = SpikeRepair.of(raw);
        double[] repaired = despike ? repair.samples() : raw;
        double[] samples = resample.apply(repaired);
        return measure(Window.of(samples, rateHz, parameters), repaired, samples, limits.assess(repair, deviceRateHz));
    }

    /** Analyses a list of the intervals between beats. */
    public Result applyToIntervals(double[] intervals) {
        return applyToBeats(Beats.of(intervals), 1, true);
    }

    /** Analyses a window's beats. Its regularity is measured only if it is {@code full} enough to compare with others. */
    Result applyToBeats(Beats beats, double validFraction, boolean full) {
        double[] corrected = beats.corrected();
        long ectopic = IntStream.range(0, corrected.length)
                .filter(i -> corrected[i] != beats.intervals()[i])
                .count();
        double[] samples = despike ? corrected : beats.intervals();
        return measure(
                Window.of(full ? samples : new double[0], beats, parameters),
                samples,
                samples,
                limits.judged(validFraction, (double) ectopic / Math.max(1, corrected.length), 0, 0));
    }

    private Result measure(Window window, double[] repaired, double[] samples, Quality quality) {
        Map<String, @Nullable Double> values = new LinkedHashMap<>();
        Map<String, String> reasons = new LinkedHashMap<>();
        for (Measure measure : measures) {
            Estimate estimate = window.measure(measure);
            values.put(measure.key(), estimate instanceof Estimate.Value known ? Double.valueOf(known.value()) : null);
            if (estimate instanceof Estimate.Undefined reason) {
                reasons.put(measure.key(), reason.key());
            }
        }
        return new Result(repaired, samples, quality, values, reasons);
    }
}
