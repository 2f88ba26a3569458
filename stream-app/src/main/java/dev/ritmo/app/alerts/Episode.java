package dev.ritmo.app.alerts;

import dev.ritmo.protocol.events.AlertEvent;
import dev.ritmo.protocol.events.AlertEvent.Evidence;
import dev.ritmo.protocol.events.AlertEvent.Priority;
import dev.ritmo.protocol.events.AlertEvent.Reading;
import dev.ritmo.protocol.events.AlertEvent.Reason;
import dev.ritmo.protocol.events.AlertEvent.State;
import dev.ritmo.protocol.events.Event;
import dev.ritmo.protocol.frames.Micros;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.SortedSet;
import java.util.stream.Collectors;

/**
 * An alert that has been raised and not yet cleared.
 *
 * @param needed the episode ends when it has fewer members than this
 * @param members the channels that meet the rule now; changed in place
 * @param involved every channel that has been a member; changed in place
 */
record Episode(
        String id,
        String group,
        String rule,
        Priority priority,
        boolean technical,
        int needed,
        long sinceMicros,
        long raisedMicros,
        SortedSet<String> members,
        SortedSet<String> involved) {

    private static final int FINDINGS_IN_SUMMARY = 2;

    /** An episode never ends before it began, although the samples that end a silence may be older than its alert. */
    AlertEvent event(String bed, Reason reason, long atMicros, List<Trigger> grounds) {
        List<Reading> readings =
                grounds.stream().flatMap(trigger -> trigger.readings().stream()).toList();
        List<String> causes = grounds.stream()
                .map(Trigger::cause)
                .filter(cause -> !cause.isEmpty())
                .distinct()
                .toList();
        State state = reason == Reason.CONDITION_MET ? State.RAISED : State.CLEARED;
        Evidence evidence = new Evidence(
                reason,
                summary(
                        reason,
                        causes.isEmpty()
                                ? readings.stream().map(Episode::describe).toList()
                                : causes),
                Micros.toInstant(sinceMicros),
                readings);
        return new AlertEvent(
                Event.idOf("alert", id, state.key()),
                bed,
                rule,
                state,
                priority,
                technical,
                List.copyOf(involved),
                Micros.toInstant(Math.max(atMicros, raisedMicros)),
                id,
                evidence);
    }

    private static String summary(Reason reason, List<String> findings) {
        return switch (reason) {
            case CONDITION_MET ->
                findings.stream().limit(FINDINGS_IN_SUMMARY).collect(Collectors.joining("; "))
                        + (findings.size() > FINDINGS_IN_SUMMARY
                                ? "; and " + (findings.size() - FINDINGS_IN_SUMMARY) + " more"
                                : "");
            case RECOVERED -> "the condition no longer holds";
            case NEW_ENCOUNTER -> "the bed has a new encounter";
            case DEPARTED -> "the channels have left the bed";
            case SUPERSEDED -> "another alert explains it";
            case RULE_CHANGED -> "the rule was changed or removed";
        };
    }

    private static String describe(Reading reading) {
        Double baseline = reading.baseline();
        return reading.channel() + " " + reading.measure() + " " + rounded(reading.value()) + " is " + reading.test()
                + " " + rounded(reading.limit()) + (baseline == null ? "" : " (baseline " + rounded(baseline) + ")");
    }

    private static String rounded(double value) {
        return new BigDecimal(value)
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
    }
}
