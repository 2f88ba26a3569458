package dev.ritmo.app.alerts;

import dev.ritmo.app.alerts.Judgement.Verdict;
import dev.ritmo.protocol.events.AlertEvent.Reading;
import java.util.List;

/**
 * One rule's state on one channel.
 *
 * @param known whether the last window gave a verdict
 * @param contrary how many windows in a row have argued against {@code on}
 * @param sinceMicros the end of the first window that argued for raising
 * @param readings the grounds of the last verdict that agreed with {@code on}
 */
record Trigger(boolean on, boolean known, int contrary, long sinceMicros, List<Reading> readings) {

    static final Trigger IDLE = new Trigger(false, false, 0, 0, List.of());

    /** An unknown verdict neither raises nor clears, and persistence starts again after it. */
    Trigger after(Verdict verdict, List<Reading> grounds, Rule rule, long hopMicros, long nowMicros) {
        if (verdict == Verdict.UNKNOWN) {
            return new Trigger(on, false, 0, sinceMicros, readings);
        }
        if ((verdict == Verdict.YES) == on) {
            return new Trigger(on, true, 0, sinceMicros, grounds);
        }
        long since = on || contrary > 0 ? sinceMicros : nowMicros;
        return contrary * hopMicros >= (on ? rule.clearAfterMicros() : rule.forMicros())
                ? new Trigger(!on, true, 0, since, grounds)
                : new Trigger(on, true, contrary + 1, since, readings);
    }

    /** Says whether the condition holds but has not yet persisted. */
    boolean rising() {
        return !on && contrary > 0;
    }
}
