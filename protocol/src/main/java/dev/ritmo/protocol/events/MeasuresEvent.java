package dev.ritmo.protocol.events;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.ritmo.protocol.frames.Kind;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The measures of one window of one channel, from {@code start} up to {@code end}.
 *
 * @param values each measure by name, with null for one that is undefined
 * @param reasons why each null in {@code values} is undefined
 * @param divergence the change detector's curve, once it has one
 * @param restart why the channel restarted, on its first window after that
 */
public record MeasuresEvent(
        String id,
        String bed,
        String channel,
        Kind kind,
        Instant start,
        Instant end,
        Map<String, @Nullable Double> values,
        Map<String, String> reasons,
        Quality quality,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Divergence divergence,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Restart restart)
        implements Event {

    /** The Jensen-Shannon divergence between the last two half-windows, and the level that marks a change. */
    public record Divergence(double jsd, double threshold) {}

    /** A fresh start of a channel, at its first sample after a new {@code clock}, {@code rate}, {@code unit} or {@code kind}. */
    public record Restart(String cause, Instant at) {}
}
