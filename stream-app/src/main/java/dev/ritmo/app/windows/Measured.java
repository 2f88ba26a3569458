package dev.ritmo.app.windows;

import dev.ritmo.signal.measures.Estimate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Measures by name, in the order in which they were asked for. It is immutable.
 *
 * @param values null for one that is undefined
 * @param reasons why each null is undefined
 */
public record Measured(Map<String, @Nullable Double> values, Map<String, String> reasons) {

    /** Holds views of the maps, which must not be changed afterwards. */
    public Measured {
        values = Collections.unmodifiableMap(values);
        reasons = Collections.unmodifiableMap(reasons);
    }

    /** Returns the estimates as events hold them. */
    public static Measured of(Map<String, Estimate> estimates) {
        Map<String, @Nullable Double> values = new LinkedHashMap<>();
        Map<String, String> reasons = new LinkedHashMap<>();
        estimates.forEach((name, estimate) -> {
            values.put(name, estimate instanceof Estimate.Value known ? Double.valueOf(known.value()) : null);
            if (estimate instanceof Estimate.Undefined reason) {
                reasons.put(name, reason.key());
            }
        });
        return new Measured(values, reasons);
    }

    /** Returns these with others in their place, or after them. */
    public Measured with(Measured others) {
        Map<String, @Nullable Double> all = new LinkedHashMap<>(values);
        all.putAll(others.values);
        Map<String, String> why = new LinkedHashMap<>(reasons);
        why.keySet().removeAll(others.values.keySet());
        why.putAll(others.reasons);
        return new Measured(all, why);
    }

    /** Returns those with one of the names. */
    public Measured only(Set<String> names) {
        Map<String, @Nullable Double> some = new LinkedHashMap<>(values);
        some.keySet().retainAll(names);
        Map<String, String> why = new LinkedHashMap<>(reasons);
        why.keySet().retainAll(names);
        return new Measured(some, why);
    }
}
