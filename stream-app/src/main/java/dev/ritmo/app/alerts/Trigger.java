package dev.ritmo.app.alerts;

import dev.ritmo.app.alerts.Judgement.Verdict;
import dev.ritmo.protocol.events.AlertEvent.Reading;
import dev.ritmo.protocol.frames.Micros;
import java.util.List;

/**
 * One rule's state on one channel.
 *
 * @param known whether the last observation gave a verdict
 * @param contraryMicros the time of the observations in a row that have argued against {@code on}
 * @param unknownMicros the time of those since the last verdict
 * @param sinceMicros the end of the first observation that argued for raising
 * @param readings the grounds of the last verdict that agreed with {@code on}
 * @param cause the same in words, for a technical rule; otherwise empty
 */
record Trigger(
        boolean on,
        boolean known,
        long contraryMicros,
        long unknownMicros,
        long sinceMicros,
        List<Reading> readings,
        String cause,
        Sight sight) {

    static final Trigger IDLE = new Trigger(false, false, 0, 0, 0, List.of(), "", Sight.CLEAR);

    /** A blind spell up to this long pauses a rule's clock. One fault of a few seconds spoils 15 s of windows. */
    private static final long SHORT_SPELL_MICROS = 15 * Micros.SECOND;

    /** A condition that has failed for no longer than this may only be flickering, as it does in fine fibrillation. */
    private static final long FLICKER_MICROS = 3 * Micros.SECOND;

    /** Returns one that is on with no wait. */
    static Trigger raised(long sinceMicros, Reading reading) {
        return new Trigger(true, true, 0, 0, sinceMicros, List.of(reading), "", Sight.CLEAR);
    }

    /**
     * Takes the verdict on an observation that stands for {@code stepMicros}. An unknown verdict neither raises nor
     * clears. It pauses {@code for} and {@code clearAfter}, and if it lasts they start again.
     */
    Trigger after(Verdict verdict, List<Reading> grounds, String words, Rule rule, long stepMicros, long nowMicros) {
        if (verdict == Verdict.UNKNOWN) {
            long unknown = unknownMicros + stepMicros;
            long kept = unknown > SHORT_SPELL_MICROS ? 0 : contraryMicros;
            return new Trigger(on, false, kept, unknown, sinceMicros, readings, cause, sight);
        }
        if ((verdict == Verdict.YES) == on) {
            return new Trigger(on, true, 0, 0, sinceMicros, grounds, words, sight);
        }
        long since = on || contraryMicros > 0 ? sinceMicros : nowMicros;
        long wait = on ? rule.clearAfterMicros() : rule.isAboutBlindness() ? 0 : rule.forMicros();
        return contraryMicros >= wait
                ? new Trigger(!on, true, 0, 0, since, grounds, words, sight)
                : new Trigger(on, true, contraryMicros + stepMicros, 0, since, readings, cause, sight);
    }

    Trigger with(Sight other) {
        return new Trigger(on, known, contraryMicros, unknownMicros, sinceMicros, readings, cause, other);
    }

    /** Says whether the condition holds but has not yet persisted. */
    boolean rising() {
        return !on && contraryMicros > 0;
    }

    /** Says whether it is on, and its condition has lately been met. */
    boolean holds() {
        return on && contraryMicros + unknownMicros <= FLICKER_MICROS;
    }

    /** Says whether it has had no verdict for longer than a short spell, and than the rule takes to clear. */
    boolean isStale(Rule rule) {
        return unknownMicros > Math.max(SHORT_SPELL_MICROS, rule.clearAfterMicros());
    }
}
