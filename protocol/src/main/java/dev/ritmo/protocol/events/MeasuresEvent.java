package dev.ritmo.protocol.events;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.ritmo.protocol.frames.Kind;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The measures of one window of one channel, from {@code start} up to {@code end}.
 *
 * @param values each measure by name, with null for one that is undefined
 * @param reasons why each null in {@code values} is undefined
 * @param divergence the change detector's curve, once it has one
 * @param restart why the channel restarted, on its first window after that
 * @param held for each costly measure whose value is an earlier window's, the end of that window
 * @param cycles the whole cycles of heart sounds, if the profile seeks them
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
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Restart restart,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Map<String, Instant> held,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Cycle> cycles)
        implements Event {

    /** The Jensen-Shannon divergence between the last two half-windows, and the level that marks a change. */
    public record Divergence(double jsd, double threshold) {}

    /**
     * A fresh start of a channel, at its first sample after a new {@code clock}, {@code rate}, {@code unit} or {@code
     * kind}.
     */
    public record Restart(String cause, Instant at) {}

    /** Where each part of a cardiac cycle starts, where the cycle ends, and its own measures. */
    public record Cycle(
            Instant s1,
            Instant systole,
            Instant s2,
            Instant diastole,
            Instant end,
            Map<String, @Nullable Double> values,
            Map<String, String> reasons) {}

    /** Returns the same window with another quality. */
    public MeasuresEvent with(Quality other) {
        return new MeasuresEvent(
                id, bed, channel, kind, start, end, values, reasons, other, divergence, restart, held, cycles);
    }

    /** Returns the same window with other values. */
    public MeasuresEvent with(Map<String, @Nullable Double> others, Map<String, String> why) {
        return new MeasuresEvent(
                id, bed, channel, kind, start, end, others, why, quality, divergence, restart, held, cycles);
    }

    /** Says whether a measure's value is an earlier window's. */
    public boolean holdsOver(String measure) {
        return held != null && held.containsKey(measure);
    }
}
