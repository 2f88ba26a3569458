package dev.ritmo.signal.measures;

import dev.ritmo.signal.beats.Beats;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Measures of the last beats of a window. They read the intervals uncorrected, as it is the odd ones that they are for.
 */
final class Rhythm {

    private static final double RATE_SECONDS = 6;
    private static final int FEWEST_FOR_RATE = 4;

    /** With no beat for so long, there is no rate. */
    private static final double STALE_SECONDS = 4;

    /** Lost frames can leave so few intervals that six seconds of them reach this far back, which is too far. */
    private static final double OLDEST_SECONDS = 30;

    private static final int FOR_HIGHEST = 8;
    private static final int FOR_LOWEST = 3;

    private static final int COMPARED = 32;
    private static final int FEWEST_COMPARED = 20;
    private static final int LAGS = 4;

    /** Intervals that fill less than this share of their time are scraps between breaks, and not a rhythm. */
    private static final double LEAST_SEEN = 0.8;

    /**
     * Two intervals of 0.65 s are wholly unlike if they differ by this share. The share grows with the interval, as
     * sinus arrhythmia does.
     */
    private static final double UNLIKE = 0.035;

    private static final double REFERENCE_SECONDS = 0.65;

    private Rhythm() {}

    /**
     * Beats a minute, over the fewest last intervals that number four and span six seconds, with no break among them.
     */
    static Estimate rate(Beats beats) {
        double[] intervals = beats.intervals();
        double seconds = 0;
        for (int count = 1; count <= beats.unbroken(); count++) {
            if (count > FEWEST_FOR_RATE && beats.ages()[intervals.length - count] > OLDEST_SECONDS) {
                return Estimate.Undefined.GAP;
            }
            seconds += intervals[intervals.length - count];
            if (count >= FEWEST_FOR_RATE && seconds >= RATE_SECONDS) {
                return beats.ages()[intervals.length - 1] > STALE_SECONDS
                        ? Estimate.Undefined.NO_BEATS
                        : new Estimate.Value(60 * count / seconds);
            }
        }
        return beats.unbroken() < intervals.length ? Estimate.Undefined.GAP : Estimate.Undefined.SHORT;
    }

    /** The highest rate over eight intervals in a row, of which the last ended in the last four seconds. */
    static Estimate highestRate(Beats beats) {
        return extremeRate(beats, FOR_HIGHEST, 1);
    }

    /** The lowest rate over three intervals in a row, of which the last ended in the last four seconds. */
    static Estimate lowestRate(Beats beats) {
        return extremeRate(beats, FOR_LOWEST, -1);
    }

    private static Estimate extremeRate(Beats beats, int count, int sign) {
        double[] intervals = beats.intervals();
        int oldest = intervals.length - beats.unbroken();
        double extreme = Double.NaN;
        for (int last = intervals.length - 1;
                last - count + 1 >= oldest && beats.ages()[last] <= STALE_SECONDS;
                last--) {
            double seconds = 0;
            for (int i = last - count + 1; i <= last; i++) {
                seconds += intervals[i];
            }
            double rate = 60 * count / seconds;
            extreme = sign * rate <= sign * extreme ? extreme : rate;
        }
        if (Double.isNaN(extreme)) {
            return beats.unbroken() >= count
                    ? Estimate.Undefined.NO_BEATS
                    : oldest > 0 ? Estimate.Undefined.GAP : Estimate.Undefined.SHORT;
        }
        return new Estimate.Value(extreme);
    }

    static Estimate pause(Beats beats) {
        return Double.isNaN(beats.pauseSeconds()) ? Estimate.Undefined.GAP : new Estimate.Value(beats.pauseSeconds());
    }

    /**
     * From 0 to 1, how unlike each of the last 32 intervals is to the likest of the four before it. In bigeminy,
     * trigeminy and around a single ectopic beat most intervals have a twin nearby. In atrial fibrillation few do.
     */
    static Estimate irregularity(Beats beats) {
        double[] intervals = beats.intervals();
        return meanOfLast(beats, LAGS, i -> {
            double nearest = Double.POSITIVE_INFINITY;
            for (int lag = 1; lag <= LAGS; lag++) {
                nearest = Math.min(nearest, Math.abs(StrictMath.log(intervals[i] / intervals[i - lag])));
            }
            return Math.min(1, nearest / (UNLIKE * Math.sqrt(intervals[i] / REFERENCE_SECONDS)));
        });
    }

    /**
     * The share of the last 32 intervals at which the series turns. It is 2/3 for independent ones, and less for a sway
     * with breathing.
     */
    static Estimate turning(Beats beats) {
        double[] intervals = beats.intervals();
        return meanOfLast(
                beats, 2, i -> (intervals[i] - intervals[i - 1]) * (intervals[i - 1] - intervals[i - 2]) < 0 ? 1 : 0);
    }

    /** Returns why the last beats are too few, too old or too broken to have an {@link #irregularity}, if they are. */
    static Optional<Estimate> defect(Beats beats) {
        return defect(beats, LAGS);
    }

    private static Optional<Estimate> defect(Beats beats, int lookBack) {
        int count = beats.intervals().length;
        if (count - lookBack < FEWEST_COMPARED) {
            return Optional.of(Estimate.Undefined.SHORT);
        }
        if (beats.ages()[count - 1] > STALE_SECONDS) {
            return Optional.of(Estimate.Undefined.NO_BEATS);
        }
        int first = Math.max(lookBack, count - COMPARED);
        double spanned = beats.ages()[first - 1]
                - beats.ages()[count - 1]
                - Arrays.stream(beats.skipped(), first, count).sum();
        return Arrays.stream(beats.intervals(), first, count).sum() < LEAST_SEEN * spanned
                ? Optional.of(Estimate.Undefined.GAP)
                : Optional.empty();
    }

    private static Estimate meanOfLast(Beats beats, int lookBack, IntToDoubleFunction term) {
        int count = beats.intervals().length;
        return defect(beats, lookBack)
                .orElseGet(() -> new Estimate.Value(IntStream.range(Math.max(lookBack, count - COMPARED), count)
                        .mapToDouble(term)
                        .average()
                        .orElseThrow()));
    }
}
