package dev.ritmo.app.engine;

import dev.ritmo.app.windows.Measured;
import dev.ritmo.signal.measures.Estimate;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Measures by name, as events hold them.
 *
 * @param values null for one that is undefined
 * @param reasons why each null is undefined
 * @deprecated only {@link Method} returns it; {@link WindowAnalysis} returns the immutable {@link Measured}
 */
@Deprecated
public record Values(Map<String, @Nullable Double> values, Map<String, String> reasons) {
    static Values of(Measured measured) {
        return new Values(new LinkedHashMap<>(measured.values()), new LinkedHashMap<>(measured.reasons()));
    }

    /** Sets a measure, which keeps its place if it has one. */
    public void put(String name, Estimate estimate) {
        values.put(name, estimate instanceof Estimate.Value known ? Double.valueOf(known.value()) : null);
        reasons.compute(name, (unused, old) -> estimate instanceof Estimate.Undefined reason ? reason.key() : null);
    }
}
