package dev.ritmo.app.alerts;

import dev.ritmo.protocol.events.AlertEvent.Reading;
import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.events.Quality;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One condition held against one window, in three-valued logic, with the readings behind the verdict. */
final class Judgement {

    /** In an order in which "and" is the least and "or" the greatest. */
    enum Verdict {
        NO,
        UNKNOWN,
        YES
    }

    private final MeasuresEvent window;
    private final Map<String, Baseline> baselines;
    private final boolean raised;
    private final List<Reading> passed = new ArrayList<>();
    private final List<Reading> failed = new ArrayList<>();

    /** If the rule is {@code raised}, the clearing levels apply. */
    Judgement(MeasuresEvent window, Map<String, Baseline> baselines, boolean raised) {
        this.window = window;
        this.baselines = baselines;
        this.raised = raised;
    }

    Verdict of(Condition condition) {
        if (condition instanceof Condition.All all) {
            return Collections.min(all.parts().stream().map(this::of).toList());
        }
        if (condition instanceof Condition.Any any) {
            return Collections.max(any.parts().stream().map(this::of).toList());
        }
        if (condition instanceof Condition.Limit limit) {
            return compare(limit.measure(), limit.above(), raised ? limit.clear() : limit.level(), null);
        }
        return condition instanceof Condition.Deviation deviation ? ofDeviation(deviation) : Verdict.UNKNOWN;
    }

    /** The readings that support a verdict. */
    List<Reading> readings(Verdict verdict) {
        return verdict == Verdict.YES ? passed : failed;
    }

    private Verdict ofDeviation(Condition.Deviation deviation) {
        Baseline baseline = baselines.get(deviation.measure());
        Double value = value(deviation.measure());
        if (baseline == null || !baseline.isReady()) {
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
                .add(new Reading(window.channel(), measure, value, above ? "above" : "below", limit, baseline));
        return holds ? Verdict.YES : Verdict.NO;
    }

    private @Nullable Double value(String measure) {
        ToDoubleFunction<Quality> fraction = Condition.FRACTIONS.get(measure);
        return fraction != null
                ? Double.valueOf(fraction.applyAsDouble(window.quality()))
                : window.values().get(measure);
    }
}
