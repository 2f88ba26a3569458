package dev.ritmo.signal.spikes;

/**
 * Estimates the largest step that the signal beneath a block's spikes takes, QRS complexes included.
 *
 * <p>Quantiles cannot do it: spikes may be commoner than R waves. Instead the block is cut at every jump, and only
 * pieces too long to be a spike are trusted. What counts as a jump depends on the range of those pieces, so the
 * estimate is grown from below.
 */
final class SlewLimit {

    private static final double NEVER_A_JUMP = 4.01;
    private static final double JUMP_OVER_NEIGHBOURS = 3.97;
    private static final double JUMP_OVER_RANGE = 0.497;
    private static final int ROUNDS = 5;

    private SlewLimit() {}

    static double of(Steps steps) {
        double[] x = steps.samples();
        double limit = NEVER_A_JUMP * steps.typical();
        Range range = new Range();
        for (int round = 0; round < ROUNDS; round++) {
            double width = range.width();
            int start = 0;
            for (int i = 1; i <= x.length; i++) {
                if (i == x.length || isJump(steps, i, width)) {
                    if (i - start > SpikeRepair.LONGEST + 2) {
                        range.include(x, start, i);
                        limit = Math.max(limit, steps.largest(start + 1, i - 1));
                    }
                    start = i;
                }
            }
            if (range.width() == width) {
                break;
            }
        }
        return limit;
    }

    private static boolean isJump(Steps steps, int step, double width) {
        double size = steps.size(step);
        if (size <= NEVER_A_JUMP * steps.typical()) {
            return false;
        }
        double calmerSide = Math.min(steps.largest(step - 2, step - 1), steps.largest(step + 1, step + 2));
        return size > JUMP_OVER_RANGE * width || size > JUMP_OVER_NEIGHBOURS * calmerSide;
    }
}
