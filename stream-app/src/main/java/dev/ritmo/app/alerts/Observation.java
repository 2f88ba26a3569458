package dev.ritmo.app.alerts;

import dev.ritmo.protocol.events.MeasuresEvent;
import dev.ritmo.protocol.events.Quality;
import dev.ritmo.protocol.frames.Micros;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What rules are judged on: a window of one channel, or its last few seconds.
 *
 * @param values measures by name; one that is undefined is null, and one that no verdict needs may be left out
 * @param slowRateHz the device's rate if that is too low for the channel's rules of high priority, or else 0
 */
public record Observation(
        String channel, long endMicros, Map<String, @Nullable Double> values, Quality quality, double slowRateHz) {

    /** How often the {@linkplain RuleSet#urgent urgent} rules are judged. */
    public static final long EVERY_MICROS = Micros.SECOND;

    /** Returns what a window shows. */
    static Observation of(MeasuresEvent window) {
        return new Observation(window.channel(), Micros.of(window.end()), window.values(), window.quality(), 0);
    }

    /** Returns the same with another quality. */
    public Observation with(Quality other) {
        return new Observation(channel, endMicros, values, other, slowRateHz);
    }

    /** Says whether a rule could be met, or stay met, whatever the values that are not known. */
    public boolean allows(Rule rule) {
        return new Judgement(this, Map.of(), true, 0).of(rule.when()) != Judgement.Verdict.NO;
    }

    /** Says whether the values meet a rule, at its clearing levels. */
    public boolean meets(Rule rule) {
        return new Judgement(this, Map.of(), true, 0).of(rule.when()) == Judgement.Verdict.YES;
    }
}
