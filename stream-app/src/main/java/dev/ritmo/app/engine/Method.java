package dev.ritmo.app.engine;

import dev.ritmo.protocol.events.Quality;
import dev.ritmo.signal.beats.Beats;
import dev.ritmo.signal.measures.Estimate;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.measures.Parameters;
import dev.ritmo.signal.measures.Window;
import dev.ritmo.signal.sounds.WaveletDenoising;
import dev.ritmo.signal.spikes.SpikeRepair;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is done to one window: its spikes or ectopic beats are found, its quality is judged, and it is measured.
 *
 * @param denoise whether a waveform is denoised by wavelets before it is measured
 * @param cycles whether a waveform is heart sounds, so that each cycle is measured and the window has their medians
 * @param measures those that the models read among them
 */
public record Method(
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
     * @param repaired the device's samples, with their spikes repaired if the method does that
     * @param samples what the measures saw
     * @param cycles null unless the method seeks them
     */
    public record Result(
            double[] repaired,
            double[] samples,
            Quality quality,
            Values measured,
            @Nullable List<CardiacCycle> cycles) {}

    /** Returns the same with repair on or off. */
    public Method withDespike(boolean on) {
        return new Method(on, denoise, cycles, limits, measures, parameters, models);
    }

    /** Returns the names of the measures and models that have a {@link Cadence} of their own. */
    public Set<String> costly() {
        return Stream.concat(
                        measures.stream().filter(this::isCostly).map(Measure::key),
                        models.stream()
                                .filter(model -> model.measures().stream().anyMatch(this::isCostly))
                                .map(Model::name))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Analyses a window at its device's own rate. */
    public Result apply(double[] raw, double rateHz) {
        return apply(raw, rateHz, UnaryOperator.identity(), rateHz, quality -> true);
    }

    /**
     * Analyses a window of a device's samples. They are resampled after repair, so that no filter smears a spike.
     *
     * @param costlyToo whether a window of that quality gets the costly measures, which are otherwise {@code poor}
     */
    Result apply(
            double[] raw,
            double deviceRateHz,
            UnaryOperator<double[]> resample,
            double rateHz,
            Predicate<Quality> costlyToo) {
        SpikeRepair repair = SpikeRepair.of(raw);
        Quality quality = limits.assess(repair, deviceRateHz);
        double[] repaired = despike ? repair.samples() : raw;
        double[] resampled = resample.apply(repaired);
        double[] samples = denoise ? WaveletDenoising.apply(resampled) : resampled;
        boolean all = costlyToo.test(quality);
        Function<double[], Map<String, Estimate>> measure = part -> estimates(Window.of(part, rateHz, parameters), all);
        if (!cycles) {
            return new Result(repaired, samples, quality, scored(measure.apply(samples)), null);
        }
        List<CardiacCycle> found = CardiacCycle.in(resampled, samples, rateHz, measure);
        return new Result(
                repaired,
                samples,
                quality,
                scored(CardiacCycle.medians(found, measures, samples, measured -> all || !isCostly(measured))),
                found);
    }

    /** Analyses a list of the intervals between beats. */
    public Result applyToIntervals(double[] intervals) {
        return applyToBeats(Beats.of(intervals), 1, true, quality -> true);
    }

    /**
     * Analyses a window's beats. Its regularity is measured only if it is {@code full} enough to compare with others.
     */
    Result applyToBeats(Beats beats, double validFraction, boolean full, Predicate<Quality> costlyToo) {
        double[] corrected = beats.corrected();
        long ectopic = IntStream.range(0, corrected.length)
                .filter(i -> corrected[i] != beats.intervals()[i])
                .count();
        double[] samples = despike ? corrected : beats.intervals();
        Quality quality = limits.judged(validFraction, (double) ectopic / Math.max(1, corrected.length), 0, 0);
        Window window = Window.of(full ? samples : new double[0], beats, parameters);
        return new Result(samples, samples, quality, scored(estimates(window, costlyToo.test(quality))), null);
    }

    private boolean isCostly(Measure measure) {
        return measure.isCostly(parameters);
    }

    private Map<String, Estimate> estimates(Window window, boolean costlyToo) {
        Map<String, Estimate> estimates = new LinkedHashMap<>();
        for (Measure measure : measures) {
            estimates.put(
                    measure.key(), costlyToo || !isCostly(measure) ? window.measure(measure) : Estimate.Undefined.POOR);
        }
        return estimates;
    }

    private Values scored(Map<String, Estimate> estimates) {
        Values values = Values.of(estimates);
        models.forEach(model -> values.put(model.name(), model.score(estimates)));
        return values;
    }
}
