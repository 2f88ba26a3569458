package dev.ritmo.signal.spikes;

import dev.ritmo.signal.series.Quantiles;
import dev.ritmo.signal.series.Scratch;
import java.util.Arrays;

/**
 * The thorough repair of a block that is known to hold spikes.
 *
 * <p>The {@link Outliers} are the first suspects. Each round then fits a model to the block as repaired so far,
 * suspects the runs whose removal explains most of the error that is left, and acquits every suspect that does not
 * stand out from both the model's error and the slope around it. The slope is what protects QRS complexes and
 * discharges.
 */
final class Search {

    private static final int ROUNDS = 3;

    /** Two passes let both spikes of a close pair be suspected before either is judged. */
    private static final int PASSES_A_ROUND = 2;

    private static final double OVER_ERROR = 6.01;
    private static final double OVER_SLOPE = 1.99;

    /** Neighbours whose step is under this many times the local slope belong to one pulse. */
    private static final double SAME_PULSE = 3.97;

    /** The standard deviation of rounding error, in units of the resolution. */
    private static final double ROUNDING = 0.289;

    private static final int NEARBY = 3;

    private final Steps steps;
    private final int n;
    private final double[] original;
    private final double[] repaired;
    private final boolean[] suspect;
    private final boolean[] acquitted;
    private final boolean[] joined;

    Search(Steps steps) {
        this.steps = steps;
        this.original = steps.samples();
        this.n = original.length;
        this.repaired = Scratch.copy(original);
        this.suspect = Outliers.of(steps);
        this.acquitted = new boolean[n];
        this.joined = new boolean[n];
    }

    double[] run() {
        bridgeSuspects();
        if (steps.isFlooded()) {
            // Too little signal is left to fit a model to, and a bad model acquits everything.
            return repaired;
        }
        for (int round = 1; round <= ROUNDS; round++) {
            Interpolator model = new Interpolator(repaired);
            double[] errors = fill(model);
            double noise = Math.max(Quantiles.spread(errors, 0) / model.shiftEnergy(1), ROUNDING * steps.smallest());
            boolean changed = false;
            for (int pass = 0; pass < PASSES_A_ROUND && suspectShifts(model, errors, noise); pass++) {
                errors = fill(model);
                changed = true;
            }
            while (acquit(noise)) {
                fill(model);
                changed = true;
            }
            if (!changed && round > 1) {
                break;
            }
        }
        return repaired;
    }

    /** Straight lines over the suspects, which are enough to fit the first model to. */
    private void bridgeSuspects() {
        int known = -1;
        for (int i = 0; i <= n; i++) {
            if (i == n || !suspect[i]) {
                for (int k = known + 1; k < i; k++) {
                    double left = original[known < 0 ? i : known];
                    double right = i < n ? original[i] : left;
                    repaired[k] = left + (right - left) * (k - known) / (i - known);
                }
                known = i;
            }
        }
    }

    /** A pulse with a level top still carries the signal, so it is moved back whole. Other suspects are replaced. */
    private double[] fill(Interpolator model) {
        for (int i = 1; i < n; i++) {
            joined[i] = suspect[i] && suspect[i - 1] && isInsidePulse(i);
        }
        System.arraycopy(original, 0, repaired, 0, n);
        return model.fill(repaired, suspect, joined);
    }

    private boolean isInsidePulse(int step) {
        double slope = Math.max(steps.typical(), slope(step - 1 - NEARBY, step + NEARBY));
        return steps.size(step) < Math.min(Math.min(lift(step - 1), lift(step)) / OVER_SLOPE, SAME_PULSE * slope);
    }

    private boolean acquit(double noise) {
        boolean changed = false;
        for (int start = 0; start < n; start++) {
            if (suspect[start] && !joined[start]) {
                int end = start + 1;
                while (end < n && joined[end]) {
                    end++;
                }
                if (lift(start) <= Math.max(OVER_ERROR * noise, OVER_SLOPE * slope(start - NEARBY, end - 1 + NEARBY))) {
                    Arrays.fill(suspect, start, end, false);
                    Arrays.fill(acquitted, start, end, true);
                    changed = true;
                }
            }
        }
        for (int i = 0; i < n; i++) {
            repaired[i] = suspect[i] ? repaired[i] : original[i];
        }
        return changed;
    }

    /** Matched filtering: shifting a run by (its errors' sum / energy) lowers the error energy by sum² / energy. */
    private boolean suspectShifts(Interpolator model, double[] errors, double noise) {
        double[] energies = new double[SpikeRepair.LONGEST + 1];
        Arrays.setAll(energies, model::shiftEnergy);
        double leastGain = OVER_ERROR * noise * OVER_ERROR * noise * energies[1];
        double[] gains = Scratch.doubles(n);
        int[] lengths = Scratch.ints(n);
        for (int start = 0; start < n; start++) {
            double sum = 0;
            double best = leastGain;
            for (int length = 1; length <= SpikeRepair.LONGEST && start + length <= n && !acquitted[start]; length++) {
                sum += errors[start + length - 1];
                if (sum * sum > best * energies[length] && standsOut(start, length, sum / energies[length])) {
                    best = sum * sum / energies[length];
                    gains[start] = best;
                    lengths[start] = length;
                }
            }
        }
        boolean changed = false;
        for (int start = 0; start < n; start++) {
            if (gains[start] > 0 && isBestNearby(gains, lengths, start)) {
                for (int i = start; i < start + lengths[start]; i++) {
                    changed |= !suspect[i];
                    suspect[i] = true;
                }
            }
        }
        return changed;
    }

    /** Says whether a run's two edges both look like the shift, and the signal on it and on one side is calm. */
    private boolean standsOut(int start, int length, double shift) {
        int end = start + length;
        double in = start > 0 ? repaired[start] - repaired[start - 1] : shift;
        double out = end < n ? repaired[end - 1] - repaired[end] : shift;
        double edges = Math.max(Math.abs(in - shift), Math.abs(out - shift));
        double allowed = Math.abs(shift) / OVER_SLOPE;
        return edges < allowed
                && slope(start, end - 1) < allowed
                && Math.min(slope(start - NEARBY, start - 1), slope(end, end + NEARBY - 1)) < allowed;
    }

    private boolean isBestNearby(double[] gains, int[] lengths, int start) {
        int last = Math.min(n, start + lengths[start] + NEARBY);
        for (int other = Math.max(0, start - SpikeRepair.LONGEST - NEARBY); other < last; other++) {
            if (gains[other] > gains[start] && other + lengths[other] + NEARBY > start) {
                return false;
            }
        }
        return true;
    }

    private double lift(int index) {
        return Math.abs(original[index] - repaired[index]);
    }

    /** The largest step of the repaired signal between two indexes. */
    private double slope(int from, int to) {
        double slope = 0;
        for (int i = Math.max(1, from + 1); i <= Math.min(n - 1, to); i++) {
            slope = Math.max(slope, Math.abs(repaired[i] - repaired[i - 1]));
        }
        return slope;
    }
}
