package dev.ritmo.app.alerts;

import dev.ritmo.app.alerts.Judgement.Verdict;
import dev.ritmo.protocol.events.AlertEvent.Reading;
import dev.ritmo.protocol.frames.Micros;
import java.util.Collection;
import java.util.List;

/** Judges {@link Condition.Blind}: whether some rule of high priority has no channel left that it can judge. */
final class Blindness {

    private Blindness() {}

    /** Brings a channel's rules about blindness up to the time of its last observation, a step later. */
    static void judge(ChannelWatch watch, Collection<ChannelWatch> bed, long stepMicros) {
        Rule blindest = null;
        long blindMicros = 0;
        for (Rule rule : watch.rules()) {
            if (watch.trigger(rule.name()).sight().blindMicros() > blindMicros) {
                long onBed = onBed(rule, watch, bed);
                blindest = onBed > blindMicros ? rule : blindest;
                blindMicros = Math.max(blindMicros, onBed);
            }
        }
        for (Rule rule : watch.rules()) {
            Trigger trigger = rule.isAboutBlindness() ? watch.trigger(rule.name()) : Trigger.IDLE;
            if (rule.isAboutBlindness() && (blindest != null || trigger.on())) {
                boolean blind = blindest != null && blindMicros >= rule.forMicros();
                Reading reading = new Reading(
                        watch.channel(),
                        "blindSeconds",
                        (double) blindMicros / Micros.SECOND,
                        "above",
                        (double) rule.forMicros() / Micros.SECOND,
                        null);
                String cause = blindest == null || !blind
                        ? ""
                        : "cannot look for " + blindest.name() + ", as "
                                + watch.trigger(blindest.name()).sight().cause();
                watch.set(
                        rule,
                        trigger.after(
                                blind ? Verdict.YES : Verdict.NO,
                                List.of(reading),
                                cause,
                                rule,
                                stepMicros,
                                watch.lastMicros() - blindMicros));
            }
        }
    }

    /** For how long too few of the bed's channels have been able to judge a rule. */
    private static long onBed(Rule rule, ChannelWatch watch, Collection<ChannelWatch> bed) {
        long[] blindMicros = bed.stream()
                .filter(other -> other.kind() == watch.kind()
                        && (other == watch || other.isLive(watch.lastMicros()))
                        && other.rules().stream().anyMatch(own -> own.name().equals(rule.name())))
                .mapToLong(other -> other.trigger(rule.name()).sight().blindMicros())
                .sorted()
                .toArray();
        return blindMicros[Math.min(blindMicros.length, rule.quorum().count()) - 1];
    }
}
