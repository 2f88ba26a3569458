package dev.ritmo.app.conditioning;

/** The shares of a stretch of samples that bear on its quality. */
public record Fractions(double valid, double spikes, double flat, double clipped) {

    /** A constant stretch is flat if it lasts a second and has this many samples, or if it fills the window. */
    private static final int FEWEST_FLAT = 16;

    /** A smooth peak can repeat its top value once. */
    private static final int FEWEST_CLIPPED = 3;

    /**
     * Counts in samples that have been repaired, as spikes would hide their true extremes and break up their flat
     * stretches.
     *
     * @param spikes how many were spikes
     * @param bridged how many were missing, and are made up
     */
    public static Fractions of(double[] x, double rateHz, int spikes, int bridged) {
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        int missing = bridged;
        for (double sample : x) {
            if (!(sample >= min && sample <= max)) {
                missing += Double.isNaN(sample) ? 1 : 0;
                min = sample < min ? sample : min;
                max = sample > max ? sample : max;
            }
        }
        double n = Math.max(1, x.length);
        double fewestFlat = Math.min(Math.max(rateHz, FEWEST_FLAT), Math.max(2, x.length));
        int flat = inLongRuns(x, (int) Math.ceil(fewestFlat));
        int clipped = flat == x.length ? 0 : inShortRuns(x, min, max, fewestFlat);
        return new Fractions((x.length - missing) / n, spikes / n, flat / n, clipped / n);
    }

    /** Returns the same for a stretch that is known to be live, however constant it looks. */
    public Fractions live() {
        return new Fractions(valid, spikes, 0, 0);
    }

    /** Every run of that length covers a multiple of it, so only those samples need be looked at. */
    private static int inLongRuns(double[] x, int fewest) {
        int count = 0;
        int end = 0;
        for (int probe = 0; probe < x.length; probe += fewest) {
            if (probe >= end) {
                int start = startOfRun(x, probe);
                end = endOfRun(x, probe);
                count += end - start >= fewest ? end - start : 0;
            }
        }
        return count;
    }

    /** The shortest run that counts covers a multiple of its length too. */
    private static int inShortRuns(double[] x, double min, double max, double fewestFlat) {
        int count = 0;
        int end = 0;
        for (int probe = 0; probe < x.length; probe += FEWEST_CLIPPED) {
            if ((x[probe] == min || x[probe] == max) && probe >= end) {
                end = endOfRun(x, probe);
                int length = end - startOfRun(x, probe);
                count += length >= FEWEST_CLIPPED && length < fewestFlat ? length : 0;
            }
        }
        return count;
    }

    private static int startOfRun(double[] x, int at) {
        int start = at;
        while (start > 0 && x[start - 1] == x[at]) {
            start--;
        }
        return start;
    }

    private static int endOfRun(double[] x, int start) {
        int end = start + 1;
        while (end < x.length && x[end] == x[start]) {
            end++;
        }
        return end;
    }
}
