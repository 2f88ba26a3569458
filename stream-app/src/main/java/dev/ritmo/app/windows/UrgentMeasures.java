package dev.ritmo.app.windows;

import dev.ritmo.app.alerts.Observation;
import dev.ritmo.app.alerts.Rule;
import dev.ritmo.protocol.events.Quality;
import dev.ritmo.signal.measures.Estimate;
import dev.ritmo.signal.measures.Measure;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Takes the measures that a channel's urgent rules read, every second. It takes the cheapest first, and stops once no
 * rule can be met. An ordinary heartbeat is so cleared without a spectrum.
 */
public final class UrgentMeasures {

    /** The rest are dearer than these, and {@code lzc}, which sorts a whole window, is the dearest. */
    private static final List<Measure> CHEAPEST = List.of(
            Measure.AMPLITUDE,
            Measure.LINELENGTH,
            Measure.KURTOSIS,
            Measure.PAUSE,
            Measure.HR,
            Measure.HRMAX,
            Measure.HRMIN,
            Measure.RUNSCORE);

    private final List<Rule> rules;
    private final List<Measure> measures;

    /** Creates the measures of those rules. */
    public UrgentMeasures(List<Rule> rules) {
        this.rules = rules;
        this.measures = rules.stream()
                .flatMap(rule -> rule.when().measures().stream())
                .distinct()
                .map(Measure::named)
                .sorted(Comparator.comparingInt(
                        measure -> CHEAPEST.contains(measure) ? 0 : measure == Measure.LZC ? 2 : 1))
                .toList();
    }

    /** Says whether there are no urgent rules. */
    public boolean isEmpty() {
        return rules.isEmpty();
    }

    /** Returns an observation of those of the measures that are needed. */
    public Observation observe(
            String channel, long endMicros, Quality quality, double slowRateHz, Function<Measure, Estimate> take) {
        Map<String, @Nullable Double> values = new LinkedHashMap<>();
        Observation soFar = new Observation(channel, endMicros, values, quality, slowRateHz);
        for (Measure measure : measures) {
            values.put(
                    measure.key(),
                    take.apply(measure) instanceof Estimate.Value known ? Double.valueOf(known.value()) : null);
            if (values.size() < measures.size()
                    && !CHEAPEST.contains(measures.get(values.size()))
                    && rules.stream().noneMatch(soFar::allows)) {
                break;
            }
        }
        return soFar;
    }

    /** Says whether an observation meets one of the rules. */
    public boolean isAnyMet(Observation seen) {
        return seen.values().size() == measures.size() && rules.stream().anyMatch(seen::meets);
    }
}
