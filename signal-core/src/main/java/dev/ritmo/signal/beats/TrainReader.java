package dev.ritmo.signal.beats;

import java.util.Arrays;

/** One pass over a train of slots, which collects its {@link Beats}. */
final class TrainReader {

    /** A pause that ended longer ago than this is over. */
    static final double RECENT_SECONDS = 4;

    /** A longer loss could hide any rhythm, so it is a break, and the pause starts again after it. */
    private static final double LONGEST_LOSS_SECONDS = 3;

    private final double[] slots;
    private final double slotSeconds;
    private final int firstRecent;
    private double[] intervals = new double[64];
    private double[] ages = new double[64];
    private double[] skipped = new double[64];
    private int found;
    private int unbroken;
    private double pause;

    /** The slots since the last beat or break that were seen to be empty. */
    private int empty;

    /** The slots in a row that were lost. */
    private int lost;

    /** Whether samples have been lost since the last interval, and nothing else has gone wrong. */
    private boolean onlyLost;

    private boolean broken;

    TrainReader(double[] slots, double slotSeconds) {
        this.slots = slots;
        this.slotSeconds = slotSeconds;
        this.firstRecent = slots.length - 1 - (int) (RECENT_SECONDS / slotSeconds + 1e-9);
    }

    Beats read() {
        for (int i = 0; i < slots.length; i++) {
            if (slots[i] == 0) {
                empty++;
                lost = 0;
            } else {
                take(i);
            }
            if (i >= firstRecent) {
                pause = Math.max(pause, slots[i] > 0 ? slots[i] : empty * slotSeconds);
            }
        }
        boolean blind = slots.length == 0 || Double.isNaN(slots[slots.length - 1]) || isLongLoss();
        return new Beats(
                Arrays.copyOf(intervals, found),
                Arrays.copyOf(ages, found),
                unbroken,
                blind ? Double.NaN : pause,
                Arrays.copyOf(skipped, found));
    }

    private void take(int i) {
        lost = slots[i] == Beats.LOST ? lost + 1 : 0;
        if (lost > 0 && !isLongLoss()) {
            onlyLost = !broken;
            return;
        }
        empty = 0;
        if (slots[i] > 0) {
            addInterval(slots[i], (slots.length - 1 - i) * slotSeconds);
        } else if (slots[i] != Beats.FIRST || !onlyLost) {
            unbroken = 0;
            onlyLost = false;
            broken = true;
        }
    }

    private boolean isLongLoss() {
        return lost * slotSeconds > LONGEST_LOSS_SECONDS;
    }

    private void addInterval(double interval, double age) {
        if (found == intervals.length) {
            intervals = Arrays.copyOf(intervals, 4 * found);
            ages = Arrays.copyOf(ages, 4 * found);
            skipped = Arrays.copyOf(skipped, 4 * found);
        }
        skipped[found] = onlyLost && found > 0 ? ages[found - 1] - age - interval : 0;
        intervals[found] = interval;
        ages[found++] = age;
        unbroken++;
        onlyLost = false;
        broken = false;
    }
}
