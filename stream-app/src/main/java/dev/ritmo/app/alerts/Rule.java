package dev.ritmo.app.alerts;

import dev.ritmo.protocol.events.AlertEvent.Priority;
import dev.ritmo.protocol.frames.Kind;
import java.util.Set;

/**
 * When to raise an alert.
 *
 * @param forMicros how long the condition must hold on a channel
 * @param clearAfterMicros how long it must then fail, at its clearing levels
 * @param inhibits the rules that its episodes explain, and so silence
 */
public record Rule(
        String name,
        Priority priority,
        Condition when,
        Quorum quorum,
        long forMicros,
        long clearAfterMicros,
        Set<String> inhibits) {

    /** Says whether the rule is about the signal and not the patient, which it is if it reads no measure. */
    public boolean isTechnical() {
        return when.measures().isEmpty();
    }

    boolean isAboutSilence() {
        return when instanceof Condition.Lost;
    }

    /** Channels share episodes when their rules are in the same group. */
    String group(Kind kind) {
        return name + "/" + priority.key() + "/" + (quorum.separate() ? "each" : kind.key() + "/" + quorum.key());
    }
}
