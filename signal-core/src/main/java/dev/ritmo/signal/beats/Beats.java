package dev.ritmo.signal.beats;

import dev.ritmo.signal.series.Quantiles;

/**
 * The intervals of a stretch of heartbeats, in seconds. Those on either side of a break are side by side.
 *
 * @param intervals as they were, oldest first
 * @param ages for each, the seconds from its end to the stretch's
 * @param unbroken how many of the last have no break among them or after them
 * @param pauseSeconds the longest time without a beat that ended in the last four seconds or goes on, or NaN if beats
 *     could not be seen. Time whose samples were lost is no part of it
 * @param skipped for each interval, the seconds just before it that have no interval only because samples were lost.
 *     A short loss is not a break
 * @param ventricular for each interval, whether it is known to begin or end with a ventricular beat
 * @param runScore how surely a ventricular run ended in the last four seconds, or 0 if the beats have no classes
 */
public record Beats(
        double[] intervals,
        double[] ages,
        int unbroken,
        double pauseSeconds,
        double[] skipped,
        boolean[] ventricular,
        double runScore) {

    /** In a train, a beat that closes no interval, as it is the first after a break. */
    public static final double FIRST = -1;

    /** In a train, a slot whose samples never came. */
    public static final double LOST = -2;

    /** How many intervals on each side make an interval's neighbourhood. */
    public static final int NEIGHBOURS = 5;

    private static final double ECTOPIC_SHARE = 0.25;

    /** Creates beats among which no sample was lost. */
    public Beats(double[] intervals, double[] ages, int unbroken, double pauseSeconds) {
        this(intervals, ages, unbroken, pauseSeconds, new double[intervals.length]);
    }

    /** Creates beats that have no classes. */
    public Beats(double[] intervals, double[] ages, int unbroken, double pauseSeconds, double[] skipped) {
        this(intervals, ages, unbroken, pauseSeconds, skipped, new boolean[intervals.length], 0);
    }

    /** Returns the same with what is known of their classes. */
    public Beats labelled(boolean[] touched, double score) {
        return new Beats(intervals, ages, unbroken, pauseSeconds, skipped, touched, score);
    }

    /** Returns the same without the intervals that touch a ventricular beat, whose time counts as skipped. */
    public Beats withoutVentricular() {
        int count = 0;
        for (boolean touched : ventricular) {
            count += touched ? 0 : 1;
        }
        if (count == intervals.length) {
            return this;
        }
        double[][] kept = new double[3][count];
        int unbrokenKept = 0;
        double left = 0;
        for (int i = 0, k = 0; i < intervals.length; i++) {
            left += skipped[i] + (ventricular[i] ? intervals[i] : 0);
            if (!ventricular[i]) {
                kept[0][k] = intervals[i];
                kept[1][k] = ages[i];
                kept[2][k++] = left;
                left = 0;
                unbrokenKept += i >= intervals.length - unbroken ? 1 : 0;
            }
        }
        return new Beats(kept[0], kept[1], unbrokenKept, pauseSeconds, kept[2]);
    }

    /** Returns a list of intervals that has no break, and ends with its last beat. */
    public static Beats of(double... intervals) {
        double[] ages = new double[intervals.length];
        double pause = Double.NaN;
        for (int i = intervals.length - 1; i >= 0; i--) {
            ages[i] = i + 1 == ages.length ? 0 : ages[i + 1] + intervals[i + 1];
            pause = ages[i] > TrainReader.RECENT_SECONDS || pause > intervals[i] ? pause : intervals[i];
        }
        return new Beats(intervals, ages, intervals.length, pause);
    }

    /**
     * Reads a train: evenly spaced slots, of which each holds the interval that ends in it, or {@link #FIRST}, or 0 if
     * it has no beat, or {@link #LOST}, or NaN if a beat could not have been seen for another reason.
     */
    public static Beats ofTrain(double[] slots, double slotSeconds) {
        return new TrainReader(slots, slotSeconds).read();
    }

    /**
     * Returns the intervals with ectopic ones corrected (Molina, 2014, section 5.2.1). One that is outside 0.75 to 1.25
     * times the median of its neighbourhood is replaced by that median, and so is one that touches a
     * ventricular beat.
     */
    public double[] corrected() {
        double[] corrected = intervals.clone();
        double[] around = new double[2 * NEIGHBOURS + 1];
        for (int i = 0; i < intervals.length; i++) {
            int from = Math.max(0, i - NEIGHBOURS);
            int count = Math.min(intervals.length, i + NEIGHBOURS + 1) - from;
            if (!ventricular[i] && isPlainlyNormal(intervals[i], from, count)) {
                continue;
            }
            System.arraycopy(intervals, from, around, 0, count);
            double median = Quantiles.select(around, count, 0.5);
            if (ventricular[i] || Math.abs(intervals[i] - median) > ECTOPIC_SHARE * median) {
                corrected[i] = median;
            }
        }
        return corrected;
    }

    /** Counting shows that the median is well within reach of most intervals, and costs less than finding it. */
    private boolean isPlainlyNormal(double interval, int from, int count) {
        double least = interval / (1 + 0.99 * ECTOPIC_SHARE);
        double most = interval / (1 - 0.99 * ECTOPIC_SHARE);
        int near = 0;
        for (int i = from; i < from + count; i++) {
            near += intervals[i] > least && intervals[i] < most ? 1 : 0;
        }
        return 2 * near > count;
    }
}
