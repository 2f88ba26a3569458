package dev.ritmo.app.engine;

import dev.ritmo.app.windows.MeasuredCycle;
import dev.ritmo.protocol.events.Quality;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.measures.Parameters;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The former name of {@link WindowAnalysis}.
 *
 * @deprecated use {@link WindowAnalysis}
 */
@Deprecated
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
            @Nullable List<CardiacCycle> cycles) {

        private static Result of(WindowAnalysis.Result result, double[] samples) {
            List<MeasuredCycle> cycles = result.measures().cycles();
            return new Result(
                    result.repaired(),
                    samples,
                    result.quality(),
                    Values.of(result.measures().measured()),
                    cycles == null
                            ? null
                            : cycles.stream()
                                    .map(cycle -> new CardiacCycle(cycle.seconds(), cycle.estimates()))
                                    .toList());
        }
    }

    static Method of(WindowAnalysis same) {
        return new Method(
                same.despike(),
                same.denoise(),
                same.cycles(),
                same.limits(),
                same.measures(),
                same.parameters(),
                same.models());
    }

    /** Returns the same with repair on or off. */
    public Method withDespike(boolean on) {
        return of(analysis().withDespike(on));
    }

    /** Returns the names of the measures and models that have a cadence of their own. */
    public Set<String> costly() {
        return analysis().costly();
    }

    /** Analyses a window at its device's own rate. */
    public Result apply(double[] raw, double rateHz) {
        WindowAnalysis.Result result = analysis().apply(raw, rateHz);
        return Result.of(result, result.measures().samples());
    }

    /** Analyses a list of the intervals between beats. */
    public Result applyToIntervals(double[] intervals) {
        WindowAnalysis.Result result = analysis().applyToIntervals(intervals);
        return Result.of(result, result.repaired());
    }

    WindowAnalysis analysis() {
        return new WindowAnalysis(despike, denoise, cycles, limits, measures, parameters, models);
    }
}
