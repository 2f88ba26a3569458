package dev.ritmo.signal.spikes;

import dev.ritmo.signal.series.Scratch;
import java.util.Arrays;

/**
 * A window with its spikes repaired.
 *
 * @param samples the window; every sample that is not a spike is exactly as it was
 * @param spikes how many samples were replaced
 */
public record SpikeRepair(double[] samples, int spikes) {

    /** The longest spike, in samples. */
    static final int LONGEST = 10;

    static final int SHORTEST_STRETCH = 32;
    private static final int FEWEST_CONSTANT = 16;
    private static final int BLOCK = 4200;
    private static final int OVERLAP = 48;

    /**
     * Repairs a window, and leaves the array as it was.
     *
     * <p>Each stretch between invalid (not finite) samples is repaired alone, if it has 32 samples or more. A long one
     * is taken in blocks, so that the model follows the signal.
     */
    public static SpikeRepair of(double[] window) {
        double[] repaired = Scratch.copy(window);
        int spikes = 0;
        int start = 0;
        for (int i = 0; i <= window.length; i++) {
            if (i == window.length || !Double.isFinite(window[i])) {
                if (i - start >= SHORTEST_STRETCH) {
                    spikes += repairStretch(window, start, i, repaired);
                }
                start = i + 1;
            }
        }
        return new SpikeRepair(repaired, spikes);
    }

    private static int repairStretch(double[] window, int start, int end, double[] repaired) {
        long length = (long) end - start;
        long blocks = (length + BLOCK - 1) / BLOCK;
        int spikes = 0;
        for (int block = 0; block < blocks; block++) {
            int from = start + (int) (length * block / blocks);
            int to = start + (int) (length * (block + 1) / blocks);
            int first = Math.max(start, from - OVERLAP);
            Steps steps = new Steps(Scratch.copy(window, first, Math.min(end, to + OVERLAP)));
            if (Screen.findsSpike(steps, new Range())) {
                double[] clean = search(steps);
                for (int i = from; i < to; i++) {
                    spikes += clean[i - first] == window[i] ? 0 : 1;
                    repaired[i] = clean[i - first];
                }
            }
        }
        return spikes;
    }

    /** Returns a block that is known to hold spikes, repaired. */
    static double[] search(Steps steps) {
        double[] clean = new Search(steps).run();
        keepConstant(steps.samples(), clean);
        return clean;
    }

    /** A model fills a constant stretch only nearly, which would hide that a lead has come off. */
    private static void keepConstant(double[] original, double[] clean) {
        int[] kept = Scratch.ints(clean.length);
        int count = 0;
        for (int i = 0; i < clean.length; i++) {
            if (clean[i] == original[i]) {
                kept[count++] = i;
            }
        }
        int start = 0;
        for (int k = 1; k <= count; k++) {
            if (k == count || original[kept[k]] != original[kept[start]]) {
                if (k - start >= FEWEST_CONSTANT) {
                    Arrays.fill(
                            clean,
                            start == 0 ? 0 : kept[start],
                            k == count ? clean.length : kept[k - 1],
                            original[kept[start]]);
                }
                start = k;
            }
        }
    }
}
