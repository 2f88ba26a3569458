package dev.ritmo.signal.beats;

import dev.ritmo.signal.series.Quantiles;

/**
 * The intervals of a stretch of heartbeats, in seconds. Those on either side of a break are side by side.
 *
 * @param intervals as they were, oldest first
 * @param ages for each, the seconds from its end to the stretch's
 * @param unbroken how many of the last have no break among them or after them
 * @param pauseSeconds the longest time without a beat that ended in the last four seconds or goes on, or NaN if beats
 *     could not be seen
 */
public record Beats(double[] intervals, double[] ages, int unbroken, double pauseSeconds) {

    /** In a train, a beat that closes no interval, as it is the first after a break. */
    public static final double FIRST = -1;

    /** How many intervals on each side make an interval's neighbourhood. */
    public static final int NEIGHBOURS = 5;

    private static final double RECENT_SECONDS = 4;
    private static final double ECTOPIC_SHARE = 0.25;

    /** Returns a list of intervals that has no break, and ends with its last beat. */
    public static Beats of(double... intervals) {
        double[] ages = new double[intervals.length];
        double pause = Double.NaN;
        for (int i = intervals.length - 1; i >= 0; i--) {
            ages[i] = i + 1 == ages.length ? 0 : ages[i + 1] + intervals[i + 1];
            pause = ages[i] > RECENT_SECONDS || pause > intervals[i] ? pause : intervals[i];
        }
        return new Beats(intervals, ages, intervals.length, pause);
    }

    /**
     * Reads a train: evenly spaced slots, of which each holds the interval that ends in it, or {@link #FIRST}, or 0 if
     * it has no beat, or NaN if a beat could not have been seen.
     */
    public static Beats ofTrain(double[] slots, double slotSeconds) {
        int count = 0;
        for (double slot : slots) {
            count += slot > 0 ? 1 : 0;
        }
        double[] intervals = new double[count];
        double[] ages = new double[count];
        int found = 0;
        int unbroken = 0;
        int empty = 0;
        double pause = 0;
        for (int i = 0; i < slots.length; i++) {
            double age = (slots.length - 1 - i) * slotSeconds;
            empty = slots[i] == 0 ? empty + 1 : 0;
            if (slots[i] > 0) {
                intervals[found] = slots[i];
                ages[found++] = age;
                unbroken++;
            } else if (slots[i] != 0) {
                unbroken = 0;
            }
            double seconds = slots[i] > 0 ? slots[i] : empty * slotSeconds;
            pause = age <= RECENT_SECONDS && seconds > pause ? seconds : pause;
        }
        return new Beats(
                intervals,
                ages,
                unbroken,
                slots.length == 0 || Double.isNaN(slots[slots.length - 1]) ? Double.NaN : pause);
    }

    /**
     * Returns the intervals with ectopic ones corrected (Molina, 2014, section 5.2.1). One that is outside 0.75 to 1.25
     * times the median of its neighbourhood is replaced by that median.
     */
    public double[] corrected() {
        double[] corrected = intervals.clone();
        double[] around = new double[2 * NEIGHBOURS + 1];
        for (int i = 0; i < intervals.length; i++) {
            int from = Math.max(0, i - NEIGHBOURS);
            int count = Math.min(intervals.length, i + NEIGHBOURS + 1) - from;
            System.arraycopy(intervals, from, around, 0, count);
            double median = Quantiles.select(around, count, 0.5);
            if (Math.abs(intervals[i] - median) > ECTOPIC_SHARE * median) {
                corrected[i] = median;
            }
        }
        return corrected;
    }
}
