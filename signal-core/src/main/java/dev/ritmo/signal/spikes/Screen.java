package dev.ritmo.signal.spikes;

/**
 * The quick test for whether a block holds at least one unmistakable spike. A block that does not is left alone.
 *
 * <p>A QRS complex or an epileptic discharge has passed through the body and the amplifier, so it has shoulders, and it
 * recurs. An unmistakable spike has no shoulders, or towers over everything else in the block.
 */
final class Screen {

    /** How many times the steps around it a level-topped spike must rise. */
    private static final double ABRUPT = 7.9;

    /** The same for a spike with a ragged top, which a sharp beat at a low rate can resemble. */
    private static final double ABRUPT_RAGGED = 24.9;

    /** How many times the range of the rest a spike of any shape must rise. */
    private static final double TOWERING = 1.49;

    private static final int SHOULDER = 3;

    private Screen() {}

    /** {@code earlier} is the range of the signal before the block, which a spike must tower over too. */
    static boolean findsSpike(Steps steps, Range earlier) {
        if (steps.isFlooded()) {
            return true;
        }
        int n = steps.samples().length;
        double least = ABRUPT * steps.typical();
        for (int i = 1; i < n; i++) {
            if (steps.size(i) > least && startsAbruptSpike(steps, i)) {
                return true;
            }
        }
        return hasTower(steps.samples(), earlier);
    }

    private static boolean startsAbruptSpike(Steps steps, int start) {
        double[] x = steps.samples();
        double before = Math.max(steps.typical(), steps.largest(start - SHOULDER, start - 1));
        if (steps.size(start) <= ABRUPT * before) {
            return false;
        }
        double top = 0;
        for (int end = start + 1; end <= start + SpikeRepair.LONGEST && end < x.length; end++) {
            double height = Math.min(steps.size(start), steps.size(end));
            double around = Math.max(before, steps.largest(end + 1, end + SHOULDER));
            around = Math.max(around, Math.abs(x[end] - x[start - 1]) / (end - start + 1));
            if (height > ABRUPT * Math.max(around, top) || height > ABRUPT_RAGGED * around) {
                return true;
            }
            top = Math.max(top, steps.size(end));
        }
        return false;
    }

    /** Says whether the highest or lowest sample lies far outside the range of all but its nearest neighbours. */
    private static boolean hasTower(double[] x, Range earlier) {
        int highest = 0;
        int lowest = 0;
        for (int i = 1; i < x.length; i++) {
            if (x[i] > x[highest]) {
                highest = i;
            } else if (x[i] < x[lowest]) {
                lowest = i;
            }
        }
        return towers(x, highest, earlier) || towers(x, lowest, earlier);
    }

    private static boolean towers(double[] x, int peak, Range earlier) {
        if (earlier.distanceTo(x[peak]) <= TOWERING * earlier.width()) {
            return false;
        }
        Range rest = new Range();
        rest.include(earlier);
        rest.include(x, 0, peak - SpikeRepair.LONGEST + 1);
        rest.include(x, peak + SpikeRepair.LONGEST, x.length);
        return rest.distanceTo(x[peak]) > TOWERING * rest.width() && rest.width() > 0;
    }
}
