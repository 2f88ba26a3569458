package dev.ritmo.app.alerts;

import dev.ritmo.protocol.events.AlertEvent.Priority;
import java.util.Collection;
import java.util.function.BiConsumer;

/** Which rules silence which, so that one event at the bedside is one alert. */
final class Inhibition {

    private Inhibition() {}

    /** Acts on each channel of the bed and each of its rules that a rule, met on one channel, silences. */
    static void forEachSilenced(
            Rule rule, ChannelWatch source, Collection<ChannelWatch> bed, BiConsumer<ChannelWatch, String> action) {
        if (rule.inhibits().isEmpty()) {
            return;
        }
        for (ChannelWatch target : bed) {
            for (Rule each : target.rules()) {
                if (silences(rule, source, each, target) && !isOutlived(rule, source, each)) {
                    action.accept(target, each.name());
                }
            }
        }
    }

    /**
     * Says whether a more urgent rule, or another of high priority, that would silence this one is about to be raised, so that it is worth a window's
     * wait.
     */
    static boolean isImminent(Rule rule, ChannelWatch target, Collection<ChannelWatch> bed, long atMicros) {
        return bed.stream()
                .filter(source -> source.isCurrent(atMicros))
                .anyMatch(source -> source.rules().stream()
                        .anyMatch(each -> (each.priority() != rule.priority() || rule.priority() == Priority.HIGH)
                                && silences(each, source, rule, target)
                                && source.trigger(each.name()).rising()
                                && source.trigger(each.name()).known()));
    }

    /**
     * An episode stays open for a while after its rhythm has ended, or while it cannot be seen. It must not hide another
     * lethal rhythm then, such as asystole after fibrillation.
     */
    private static boolean isOutlived(Rule higher, ChannelWatch source, Rule lower) {
        return lower.priority() == Priority.HIGH
                && !source.trigger(higher.name()).holds();
    }

    /**
     * It reaches the whole bed, unless both rules are about each channel on its own. It never reaches a higher
     * priority, or silence.
     */
    private static boolean silences(Rule higher, ChannelWatch source, Rule lower, ChannelWatch target) {
        return higher.inhibits().contains(lower.name())
                && higher.priority().compareTo(lower.priority()) <= 0
                && !lower.isAboutSilence()
                && (!higher.quorum().separate()
                        || !lower.quorum().separate()
                        || source.channel().equals(target.channel()));
    }
}
