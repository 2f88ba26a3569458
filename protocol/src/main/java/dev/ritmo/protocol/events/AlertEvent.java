package dev.ritmo.protocol.events;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The start or the end of an episode of a rule.
 *
 * @param technical whether the rule is about the signal and not the patient
 * @param at the sample time of the decision
 * @param episode the same on raising and on clearing
 */
public record AlertEvent(
        String id,
        String bed,
        String rule,
        State state,
        Priority priority,
        boolean technical,
        List<String> channels,
        Instant at,
        String episode,
        Evidence evidence)
        implements Event {

    /** Which end of the episode this is. */
    public enum State implements Keyed {
        RAISED,
        CLEARED
    }

    /** How urgent the episode is. */
    public enum Priority implements Keyed {
        HIGH,
        MEDIUM,
        LOW
    }

    /** Why the state changed. */
    public enum Reason implements Keyed {
        CONDITION_MET,
        RECOVERED,
        NEW_ENCOUNTER,
        DEPARTED,
        RULE_CHANGED,
        SUPERSEDED
    }

    /**
     * The grounds for the decision.
     *
     * @param summary one sentence for people
     * @param since when the condition began to hold
     */
    public record Evidence(Reason reason, String summary, Instant since, List<Reading> readings) {}

    /**
     * One value and the limit that it was held against.
     *
     * @param test {@code above} or {@code below}
     * @param baseline the patient's own median, if the limit comes from it
     */
    public record Reading(
            String channel,
            String measure,
            double value,
            String test,
            double limit,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Double baseline) {}
}
