package dev.ritmo.app.alerts;

import java.util.List;

/**
 * The rules of one channel, and what they need to know of its windows.
 *
 * @param baselineWindows how many windows a baseline remembers
 * @param warmUpWindows how many it needs before it is used
 * @param basis text that differs whenever the measures mean something else, so that old baselines are dropped
 */
public record RuleSet(List<Rule> rules, long hopMicros, int baselineWindows, int warmUpWindows, String basis) {}
