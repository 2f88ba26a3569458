package dev.ritmo.app.windows;

import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.frames.Micros;
import dev.ritmo.signal.measures.Estimate;
import dev.ritmo.signal.measures.Measure;
import dev.ritmo.signal.series.Quantiles;
import dev.ritmo.signal.series.Scratch;
import dev.ritmo.signal.sounds.HeartSounds;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Predicate;

/** One cycle of a window of heart sounds, with its measures. */
public record MeasuredCycle(HeartSounds.Cycle seconds, Map<String, Estimate> estimates) {
    /**
     * Finds the cycles in what was heard, and measures the same stretches of other samples, such as the denoised ones.
     */
    static List<MeasuredCycle> in(
            double[] heard, double[] samples, double rateHz, Function<double[], Map<String, Estimate>> measure) {
        return HeartSounds.cycles(HeartSounds.find(heard, rateHz)).stream()
                .map(cycle -> new MeasuredCycle(
                        cycle,
                        Scratch.during(() -> measure.apply(
                                Scratch.copy(samples, (int) (cycle.s1() * rateHz), (int) (cycle.end() * rateHz))))))
                .toList();
    }

    /**
     * Each measure's median, if at least half of the cycles have a value. One that was not {@code taken} is {@code
     * poor}.
     */
    static Map<String, Estimate> medians(
            List<MeasuredCycle> cycles, List<Measure> measures, double[] samples, Predicate<Measure> taken) {
        Estimate none = Arrays.stream(samples).allMatch(Double::isFinite)
                ? Estimate.Undefined.NO_BEATS
                : Estimate.Undefined.GAP;
        Map<String, Estimate> medians = new LinkedHashMap<>();
        for (Measure measure : measures) {
            List<Estimate> all = cycles.stream()
                    .map(cycle -> Objects.requireNonNull(cycle.estimates.get(measure.key())))
                    .toList();
            double[] known = all.stream()
                    .mapToDouble(Estimate::orNaN)
                    .filter(Double::isFinite)
                    .toArray();
            Estimate reason = taken.test(measure)
                    ? all.stream()
                            .filter(Estimate.Undefined.class::isInstance)
                            .findFirst()
                            .orElse(none)
                    : Estimate.Undefined.POOR;
            medians.put(
                    measure.key(),
                    known.length > 0 && 2 * known.length >= all.size()
                            ? new Estimate.Value(Quantiles.median(known))
                            : reason);
        }
        return medians;
    }

    /** Returns the measures that were taken of it. */
    public Measured measured() {
        Map<String, Estimate> taken = new LinkedHashMap<>(estimates);
        taken.values().removeIf(estimate -> estimate == Estimate.Undefined.POOR);
        return Measured.of(taken);
    }

    /** Returns it as an event holds it, in a window that starts at that time. */
    public MeasuresEvent.Cycle from(long startMicros) {
        DoubleFunction<Instant> time = offset -> Micros.toInstant(startMicros + Math.round(offset * Micros.SECOND));
        Measured measured = measured();
        return new MeasuresEvent.Cycle(
                time.apply(seconds.s1()),
                time.apply(seconds.systole()),
                time.apply(seconds.s2()),
                time.apply(seconds.diastole()),
                time.apply(seconds.end()),
                measured.values(),
                measured.reasons());
    }
}
