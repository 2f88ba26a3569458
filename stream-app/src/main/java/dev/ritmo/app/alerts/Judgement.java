package dev.ritmo.app.alerts;

import dev.ritmo.protocol.events.AlertEvent.Reading;
import dev.ritmo.protocol.events.Quality;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One condition held against one observation, in three-valued logic, with the readings behind the verdict. */
final class Judgement {

    enum Verdict {
        NO,
        UNKNOWN,
        YES
    }

    private final Observation seen;
    private final Map<String, Baseline> baselines;
    private final boolean raised;
    private final double pulseRate;
    private final List<Reading> passed = new ArrayList<>();
    private final List<Reading> failed = new ArrayList<>();
    private boolean awaitsBaseline;
    private boolean lacksValue;

    /** If the rule is {@code raised}, the clearing levels apply. */
    Judgement(Observation seen, Map<String, Baseline> baselines, boolean raised, double pulseRate) {
        this.pulseRate = pulseRate;
        this.seen = seen;
        this.baselines = baselines;
        this.raised = raised;
    }

    Verdict of(Condition condition) {
        if (condition instanceof Condition.All all) {
            return of(all.parts(), Verdict.YES, Verdict.NO);
        }
        if (condition instanceof Condition.Any any) {
            return of(any.parts(), Verdict.NO, Verdict.YES);
        }
        if (condition instanceof Condition.Limit limit) {
            return compare(limit.measure(), limit.above(), raised ? limit.clear() : limit.level(), null);
        }
        if (condition instanceof Condition.Faulty) {
            return Causes.isFaulty(seen.quality()) ? Verdict.YES : Verdict.NO;
        }
        return condition instanceof Condition.Deviation deviation ? ofDeviation(deviation) : Verdict.UNKNOWN;
    }

    /** One {@code decisive} part settles the verdict. Every part is judged all the same, for its readings. */
    private Verdict of(List<Condition> parts, Verdict otherwise, Verdict decisive) {
        Verdict verdict = otherwise;
        for (Condition part : parts) {
            Verdict own = of(part);
            verdict = verdict == decisive || own == otherwise ? verdict : own;
        }
        return verdict;
    }

    /** Says whether every value was there, and only a baseline to hold one against was not. */
    boolean awaitsBaseline() {
        return awaitsBaseline && !lacksValue;
    }

    /** The readings that support a verdict. */
    List<Reading> readings(Verdict verdict) {
        return verdict == Verdict.YES ? passed : failed;
    }

    private Verdict ofDeviation(Condition.Deviation deviation) {
        Baseline baseline = baselines.get(deviation.measure());
        Double value = value(deviation.measure());
        if (baseline == null || !baseline.isReady()) {
            awaitsBaseline = true;
            // No baseline is learnt during an episode, so one that waited for it would never end.
            return raised ? Verdict.NO : Verdict.UNKNOWN;
        }
        if (value == null) {
            return Verdict.UNKNOWN;
        }
        double median = baseline.median();
        boolean above = deviation.up() && (!deviation.down() || value > median);
        double byRatio = Math.abs(median) * (above ? deviation.minRatio() - 1 : 1 - 1 / deviation.minRatio());
        double distance = Math.max(deviation.spreads() * baseline.spread(), Math.max(deviation.minChange(), byRatio));
        if (raised) {
            distance *= deviation.clear() / deviation.spreads();
        }
        return compare(deviation.measure(), above, above ? median + distance : median - distance, median);
    }

    private Verdict compare(String measure, boolean above, double limit, @Nullable Double baseline) {
        Double value = value(measure);
        if (value == null) {
            return Verdict.UNKNOWN;
        }
        boolean holds = above ? value > limit : value < limit;
        (holds ? passed : failed)
                .add(new Reading(seen.channel(), measure, value, above ? "above" : "below", limit, baseline));
        return holds ? Verdict.YES : Verdict.NO;
    }

    private @Nullable Double value(String measure) {
        if (measure.equals(Condition.PULSE_RATE)) {
            return pulseRate;
        }
        ToDoubleFunction<Quality> fraction = Condition.FRACTIONS.get(measure);
        Double value = fraction != null
                ? Double.valueOf(fraction.applyAsDouble(seen.quality()))
                : seen.values().get(measure);
        lacksValue |= value == null;
        return value;
    }
}
