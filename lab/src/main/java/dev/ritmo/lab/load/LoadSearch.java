package dev.ritmo.lab.load;

import dev.ritmo.ingest.simulation.LoadBed;
import java.util.OptionalInt;

/** Chooses the loads to try: it doubles until one fails, and then halves the gap until that is within a tenth. */
public final class LoadSearch {
    private static final int FIRST = 200;
    private static final int SECOND = 2000;

    private int held;
    private int failed = Integer.MAX_VALUE;

    /** Returns the channels to try next, or nothing once the answer is known. */
    public OptionalInt next() {
        if (failed == Integer.MAX_VALUE) {
            return OptionalInt.of(held == 0 ? FIRST : Math.max(SECOND, 2 * held));
        }
        int bed = LoadBed.CHANNELS.size();
        return failed - held <= Math.max(bed, held / 10)
                ? OptionalInt.empty()
                : OptionalInt.of((held + failed) / 2 / bed * bed);
    }

    /** Takes the outcome of a trial. */
    public void learn(int channels, boolean holds) {
        if (holds) {
            held = Math.max(held, channels);
        } else {
            failed = Math.min(failed, channels);
        }
    }

    /** Returns the most channels that have held, or 0. */
    public int largest() {
        return held;
    }
}
