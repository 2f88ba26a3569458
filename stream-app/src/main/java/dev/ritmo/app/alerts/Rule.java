package dev.ritmo.app.alerts;

import dev.ritmo.protocol.events.AlertEvent.Priority;
import dev.ritmo.protocol.frames.Kind;
import dev.ritmo.signal.measures.Measure;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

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

    private static final Set<Measure> RHYTHM =
            EnumSet.of(Measure.HR, Measure.PAUSE, Measure.HRMAX, Measure.HRMIN, Measure.RUNSCORE);

    /** Says whether the rule is about the signal and not the patient, which it is if it reads no measure or pulse. */
    public boolean isTechnical() {
        return when.measures().isEmpty()
                && when.tests()
                        .noneMatch(test -> test instanceof Condition.Limit limit
                                && limit.measure().equals(Condition.PULSE_RATE));
    }

    boolean isAboutSilence() {
        return when instanceof Condition.Lost;
    }

    /**
     * Says whether the rule is judged every second on a channel of that kind, and not only on its windows. It is if it
     * holds only the last few seconds of the heart against fixed limits, and on an ECG lead has high priority too. It may read {@code lzc}
     * of an ECG too, which is then that of as much of a window as there is.
     */
    public boolean isUrgent(Kind kind) {
        List<Optional<Measure>> read =
                when.measures().stream().map(Measure::find).toList();
        Predicate<Measure> recent = measure -> kind == Kind.RR
                ? RHYTHM.contains(measure)
                : kind == Kind.ECG && measure.input() == Measure.Input.WAVEFORM;
        Predicate<Measure> allowed = recent.or(measure -> kind == Kind.ECG && measure == Measure.LZC);
        return (priority == Priority.HIGH || kind == Kind.RR)
                && when.baselines().findAny().isEmpty()
                && read.stream().anyMatch(measure -> measure.filter(recent).isPresent())
                && read.stream().allMatch(measure -> measure.filter(allowed).isPresent());
    }

    boolean isAboutBlindness() {
        return when instanceof Condition.Blind;
    }

    /** Channels share episodes when their rules are in the same group. */
    String group(Kind kind) {
        return name + "/" + priority.key() + "/" + (quorum.separate() ? "each" : kind.key() + "/" + quorum.key());
    }
}
