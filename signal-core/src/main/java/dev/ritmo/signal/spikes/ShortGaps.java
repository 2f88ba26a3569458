package dev.ritmo.signal.spikes;

import dev.ritmo.signal.series.Scratch;
import dev.ritmo.signal.series.Unbroken;
import java.util.BitSet;

/** Bridges runs of a few missing samples, with the model that replaces a spike. */
final class ShortGaps {

    /** Half of a QRS complex. A longer gap could hold a whole wave, which no model would bring back. */
    private static final double LONGEST_SECONDS = 0.05;

    /** The model is fitted to at most this many samples before the new ones, which is twenty for each coefficient. */
    private static final int CONTEXT = 20 * Interpolator.ORDER;

    private ShortGaps() {}

    /** The longest gap that is bridged at a rate. */
    static int longest(double rateHz) {
        return Math.max(1, Math.min(SpikeRepair.LONGEST, (int) (LONGEST_SECONDS * rateHz)));
    }

    /** Draws a straight line over each gap of at most so many samples, and returns the samples that it made up. */
    static BitSet drawLines(double[] samples, int longest) {
        BitSet drawn = new BitSet();
        int known = -1;
        for (int i = 0; i < samples.length; i++) {
            if (!Double.isNaN(samples[i])) {
                if (i - known > 1 && known >= 0 && i - known - 1 <= longest) {
                    for (int k = known + 1; k < i; k++) {
                        samples[k] = samples[known] + (samples[i] - samples[known]) * (k - known) / (i - known);
                    }
                    drawn.set(known + 1, i);
                }
                known = i;
            }
        }
        return drawn;
    }

    /** Replaces the lines from {@code from} on with what a model of the signal around them predicts. */
    static void refine(double[] samples, BitSet drawn, int from) {
        Unbroken.forEach(samples, (start, end) -> {
            int first = Math.max(start, from - CONTEXT);
            int next = drawn.nextSetBit(Math.max(start, from));
            if (next >= 0 && next < end && end - first >= SpikeRepair.SHORTEST_STRETCH) {
                double[] stretch = Scratch.copy(samples, first, end);
                boolean[] missing = new boolean[stretch.length];
                drawn.get(first, end).stream().forEach(i -> missing[i] = true);
                new Interpolator(stretch).fill(stretch, missing, new boolean[stretch.length]);
                for (int i = next; i >= 0 && i < end; i = drawn.nextSetBit(i + 1)) {
                    // A model fills a constant stretch only nearly, which would hide that a lead has come off.
                    boolean constant = samples[i] == samples[i - 1]
                            && samples[i] == samples[i + 1]
                            && samples[i] == samples[Math.max(start, i - SpikeRepair.LONGEST)];
                    samples[i] = constant ? samples[i] : stretch[i - first];
                }
            }
        });
    }
}
