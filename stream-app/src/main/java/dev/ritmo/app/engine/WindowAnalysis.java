package dev.ritmo.app.engine;

import dev.ritmo.app.conditioning.Fractions;
import dev.ritmo.app.windows.Measurer;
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
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What is done to one window: its spikes or ectopic beats are found, its quality is judged, and it is measured.
 *
 * @param denoise whether a waveform is denoised by wavelets before it is measured
 * @param cycles whether a waveform is heart sounds, so that each cycle is measured and the window has their medians
 * @param measures those that the models read among them
 */
public record WindowAnalysis(
        boolean despike,
        boolean denoise,
        boolean cycles,
        QualityLimits limits,
        List<Measure> measures,
        Parameters parameters,
        List<Model> models) {

    /**
     * The outcome for one window.
     *
     * @param repaired the device's samples or intervals, repaired if the analysis does that
     */
    public record Result(double[] repaired, Quality quality, Measurer.Result measures) {}

    /** Returns the same with repair on or off. */
    public WindowAnalysis withDespike(boolean on) {
        return new WindowAnalysis(on, denoise, cycles, limits, measures, parameters, models);
    }

    /** Returns the names of the measures and models that have a cadence of their own. */
    public Set<String> costly() {
        Predicate<Measure> isCostly = measure -> measure.isCostly(parameters);
        return Stream.concat(
                        measures.stream().filter(isCostly).map(Measure::key),
                        models.stream()
                                .filter(model -> model.measures().stream().anyMatch(isCostly))
                                .map(Model::name))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Analyses a waveform on its own, at its device's rate. One invalid sample leaves it without values. */
    public Result apply(double[] raw, double rateHz) {
        SpikeRepair repair = SpikeRepair.of(raw);
        double[] repaired = despike ? repair.samples() : raw;
        double[] samples = measurer().prepared(repaired);
        return new Result(
                repaired,
                limits.judge(Fractions.of(repair.samples(), rateHz, repair.spikes(), 0)),
                measurer().ofWaveform(repaired, samples, rateHz, Window.of(samples, rateHz, parameters), true));
    }

    /** Analyses a list of the intervals between beats. */
    public Result applyToIntervals(double[] intervals) {
        return applyToBeats(Beats.of(intervals), 1, true, quality -> true);
    }

    /**
     * Analyses a window's beats. Its regularity is measured only if it is {@code full} enough to compare with others.
     *
     * @param costlyToo whether a window of that quality gets the costly measures
     */
    Result applyToBeats(Beats beats, double validFraction, boolean full, Predicate<Quality> costlyToo) {
        double[] corrected = beats.corrected();
        int ectopic = 0;
        for (int i = 0; i < corrected.length; i++) {
            ectopic += corrected[i] == beats.intervals()[i] ? 0 : 1;
        }
        double[] series = despike ? corrected : beats.intervals();
        Quality quality =
                limits.judge(new Fractions(validFraction, (double) ectopic / Math.max(1, corrected.length), 0, 0));
        return new Result(
                series, quality, measurer().ofBeats(full ? series : new double[0], beats, costlyToo.test(quality)));
    }

    Measurer measurer() {
        Map<String, Function<Map<String, Estimate>, Estimate>> scores = new LinkedHashMap<>();
        models.forEach(model -> scores.put(model.name(), model::score));
        return new Measurer(denoise, cycles, measures, parameters, scores);
    }
}
