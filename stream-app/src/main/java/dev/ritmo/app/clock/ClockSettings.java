package dev.ritmo.app.clock;

/**
 * What a sample clock puts up with.
 *
 * @param toleranceMicros how far a timestamp may stray while its samples still count as the next ones
 * @param graceMicros how much later signal may arrive before a missing chunk is given up
 * @param maxGapMicros the longest jump forward that is a gap; a longer one is a new clock
 */
public record ClockSettings(long toleranceMicros, long graceMicros, long maxGapMicros) {}
