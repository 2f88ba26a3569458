package dev.ritmo.app.alerts;

import dev.ritmo.protocol.frames.Kind;
import java.util.List;
import java.util.Set;

/**
 * The rules of one channel, and what they need to know of its windows.
 *
 * @param baselineWindows how many windows a baseline remembers
 * @param warmUpWindows how many it needs before it is used
 * @param costly the measures that have a new value only once in {@code costlyEvery} windows
 * @param basis text that differs whenever the measures mean something else, so that old baselines are dropped
 */
public record RuleSet(
        List<Rule> rules,
        long hopMicros,
        int baselineWindows,
        int warmUpWindows,
        Set<String> costly,
        int costlyEvery,
        String basis) {
    /** The fewest values that have a spread worth the name. */
    public static final int FEWEST_BASELINE_VALUES = 5;

    /** Returns the same with no rule. */
    public RuleSet withoutRules() {
        return new RuleSet(List.of(), hopMicros, baselineWindows, warmUpWindows, costly, costlyEvery, basis);
    }

    /** Returns the rules that are judged every second on a channel of that kind: none, if its windows come sooner. */
    public List<Rule> urgent(Kind kind) {
        return hopMicros < Observation.EVERY_MICROS
                ? List.of()
                : rules.stream().filter(rule -> rule.isUrgent(kind)).toList();
    }

    Baseline newBaseline(String measure) {
        int every = costly.contains(measure) ? costlyEvery : 1;
        return new Baseline(
                Math.max(FEWEST_BASELINE_VALUES, baselineWindows / every),
                Math.max(FEWEST_BASELINE_VALUES, warmUpWindows / every));
    }
}
