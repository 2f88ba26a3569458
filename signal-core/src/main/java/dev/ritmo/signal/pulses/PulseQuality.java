package dev.ritmo.signal.pulses;

import dev.ritmo.signal.pulses.PulseWave.Upstroke;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Judges whether pulses show that the heart pumped all through the end of a span. Every test must pass. The thresholds
 * were set on the 2015 Challenge's recordings, as docs/pulses.md describes.
 */
final class PulseQuality {
    /** The first test that failed, if any did. */
    enum Verdict {
        TOO_FEW,
        LOST_SAMPLES,
        PAUSED,
        UNEVEN_SIZE,
        SHRUNK,
        STEPPED,
        MISSHAPEN,
        NOISY,
        UNALIKE,
        REGULAR
    }

    private static final double JUDGED_SECONDS = 5;
    private static final double SHORTEST_SPAN_SECONDS = 3.9;
    private static final int FEWEST_PULSES = 4;
    private static final double MOST_LOST_SHARE = 0.1;
    private static final double SHORTEST_USUAL_INTERVAL_SECONDS = 0.23;
    private static final double LONGEST_INTERVAL_SECONDS = 2.5;

    /** In usual intervals. An ectopic beat that ejects nothing leaves a gap of two. */
    private static final double LONGEST_INTERVAL = 2.3;

    /** The next pulse is overdue after so many usual intervals, and the time that it takes to show. */
    private static final double OVERDUE_INTERVALS = 1.5;

    private static final double SHOWING_SECONDS = 0.15;
    private static final double MOST_SIZE_RATIO = 2.5;
    private static final double LEAST_SHARE_OF_EARLIER = 0.5;
    private static final double MOST_STEP_SHARE = 0.75;
    private static final double LONGEST_RISE_SECONDS = 0.45;
    private static final double LEAST_ASYMMETRY = 1.2;

    /** A narrow pressure pulse may fall as fast as it rose. A sine wave is not brisk: it rises for half its period. */
    private static final double BRISK_RISE_SHARE = 0.4;

    private static final double LONGEST_BRISK_INTERVAL_SECONDS = 1;
    private static final double LEAST_BRISK_ASYMMETRY = 0.85;
    private static final double MOST_TRAVEL = 1.7;
    private static final double LEAST_MEAN_LIKENESS = 0.87;
    private static final double LEAST_LIKENESS = 0.6;

    /** With so few pulses, a likeness comes more easily by chance, and must be closer. */
    private static final int FEW_PULSES = 5;

    private static final double LEAST_MEAN_LIKENESS_OF_FEW = 0.93;
    private static final double SHAPE_BEFORE_SECONDS = 0.16;
    private static final double SHAPE_AFTER_SECONDS = 0.6;

    private final PulseWave wave;
    private final List<Upstroke> earlier;
    private final List<Upstroke> judged;
    private final int start;
    private final double[] intervals;
    private final double usualInterval;

    private PulseQuality(PulseWave wave, List<Upstroke> pulses, int first, int start) {
        this.wave = wave;
        this.earlier = pulses.subList(0, first);
        this.judged = List.copyOf(pulses.subList(first, pulses.size()));
        this.start = start;
        this.intervals = new double[judged.size() - 1];
        Arrays.setAll(
                intervals,
                i -> wave.seconds(judged.get(i + 1).steepest() - judged.get(i).steepest()));
        Arrays.sort(intervals);
        this.usualInterval = intervals[(intervals.length - 1) / 2];
    }

    /** Judges the pulses of the last 5 s, and the one before them, or as many more as a slow rhythm needs. */
    static Verdict judge(PulseWave wave, List<Upstroke> pulses) {
        int start = Math.max(0, wave.length() - wave.count(JUDGED_SECONDS));
        int first = 0;
        while (first + 1 < pulses.size() && pulses.get(first + 1).steepest() <= start) {
            first++;
        }
        first = Math.max(0, Math.min(first, pulses.size() - FEWEST_PULSES - (isRising(wave, pulses) ? 1 : 0)));
        if (first < pulses.size() && pulses.get(first).foot() == 0) {
            first++; // The span's start cut this upstroke short.
        }
        if (pulses.size() - first < FEWEST_PULSES || wave.seconds(wave.length()) < SHORTEST_SPAN_SECONDS) {
            return Verdict.TOO_FEW;
        }
        return new PulseQuality(wave, pulses, first, start).verdict();
    }

    private Verdict verdict() {
        if (wave.lost(start, wave.length()) > MOST_LOST_SHARE * (wave.length() - start)) {
            return Verdict.LOST_SAMPLES;
        }
        if (isPaused()) {
            return Verdict.PAUSED;
        }
        List<Upstroke> whole = isRising(wave, judged) ? judged.subList(0, judged.size() - 1) : judged;
        if (whole.size() < FEWEST_PULSES) {
            return Verdict.TOO_FEW;
        }
        double[] strengths = sorted(whole, Upstroke::strength);
        double usual = median(strengths);
        if (strengths[0] * MOST_SIZE_RATIO < usual || strengths[strengths.length - 1] > MOST_SIZE_RATIO * usual) {
            return Verdict.UNEVEN_SIZE;
        }
        if (!earlier.isEmpty() && usual < LEAST_SHARE_OF_EARLIER * median(sorted(earlier, Upstroke::strength))) {
            return Verdict.SHRUNK;
        }
        return shapeVerdict(whole);
    }

    /** Says whether the span ends during the last upstroke, whose size and shape are then unknown. */
    private static boolean isRising(PulseWave wave, List<Upstroke> pulses) {
        return !pulses.isEmpty() && pulses.get(pulses.size() - 1).peak() == wave.length() - 1;
    }

    private boolean isPaused() {
        double longest = Math.min(LONGEST_INTERVAL_SECONDS, LONGEST_INTERVAL * usualInterval);
        double overdue = Math.min(LONGEST_INTERVAL_SECONDS, OVERDUE_INTERVALS * usualInterval + SHOWING_SECONDS);
        return intervals[intervals.length - 1] > longest
                || wave.seconds(judged.get(0).steepest() - start) > overdue
                || wave.seconds(wave.length() - last().steepest()) > overdue;
    }

    private Verdict shapeVerdict(List<Upstroke> whole) {
        double[] heights = sorted(whole, Upstroke::height);
        if (wave.greatestStep(start, wave.length()) > MOST_STEP_SHARE * heights[heights.length - 1]) {
            return Verdict.STEPPED;
        }
        int before = wave.count(Math.min(SHAPE_BEFORE_SECONDS, 0.3 * usualInterval));
        int after = wave.count(Math.min(SHAPE_AFTER_SECONDS, 0.7 * usualInterval));
        double[][] shapes = new double[whole.size()][];
        double[] sum = new double[before + after + 1];
        for (int i = 0; i < shapes.length; i++) {
            shapes[i] = shape(whole.get(i), before, after);
            for (int j = 0; j < shapes[i].length; j++) {
                sum[j] += shapes[i][j];
            }
        }
        double riseSeconds = wave.seconds(median(sorted(whole, pulse -> pulse.peak() - pulse.foot())));
        boolean brisk =
                riseSeconds < BRISK_RISE_SHARE * usualInterval && usualInterval < LONGEST_BRISK_INTERVAL_SECONDS;
        if (usualInterval < SHORTEST_USUAL_INTERVAL_SECONDS
                || riseSeconds > LONGEST_RISE_SECONDS
                || asymmetry(sum) < (brisk ? LEAST_BRISK_ASYMMETRY : LEAST_ASYMMETRY)) {
            return Verdict.MISSHAPEN;
        }
        if (isNoisy()) {
            return Verdict.NOISY;
        }
        return areAlike(shapes, sum) ? Verdict.REGULAR : Verdict.UNALIKE;
    }

    /** The slopes about an upstroke, as far as the span goes, in units of its strength. */
    private double[] shape(Upstroke pulse, int before, int after) {
        double from = pulse.steepest() + 0.5 - before;
        int first = (int) Math.floor(from);
        double late = from - first;
        double[] shape = new double[Math.min(before + after + 1, wave.length() - 1 - first)];
        for (int i = 0; i < shape.length; i++) {
            shape[i] = ((1 - late) * wave.slope(first + i) + late * wave.slope(first + i + 1)) / pulse.strength();
        }
        return shape;
    }

    /** The steepest rise over the steepest fall. It is about 1 for a tremor, a ventilator or a ringing line. */
    private static double asymmetry(double[] slopes) {
        double rise = 0;
        double fall = 0;
        for (double slope : slopes) {
            rise = Math.max(rise, slope);
            fall = Math.max(fall, -slope);
        }
        return rise / fall;
    }

    /** Says whether the wave travels much further than its pulses account for, each going up once and down once. */
    private boolean isNoisy() {
        double travel = 0;
        for (int i = judged.get(0).foot() + 1; i < wave.length(); i++) {
            travel += Math.abs(wave.slope(i));
        }
        double explained = 0;
        for (Upstroke pulse : judged) {
            explained += 2 * pulse.height();
        }
        return travel > MOST_TRAVEL * explained;
    }

    /** Compares each shape with the sum of the others, by the cosine of the angle between them. */
    private static boolean areAlike(double[][] shapes, double[] sum) {
        double total = 0;
        for (double[] shape : shapes) {
            double product = 0;
            double own = 0;
            double others = 0;
            for (int i = 0; i < shape.length; i++) {
                double rest = sum[i] - shape[i];
                product += shape[i] * rest;
                own += shape[i] * shape[i];
                others += rest * rest;
            }
            double likeness = product / Math.sqrt(own * others);
            if (!(likeness >= LEAST_LIKENESS)) {
                return false;
            }
            total += likeness;
        }
        return total / shapes.length
                >= (shapes.length <= FEW_PULSES ? LEAST_MEAN_LIKENESS_OF_FEW : LEAST_MEAN_LIKENESS);
    }

    private Upstroke last() {
        return judged.get(judged.size() - 1);
    }

    private static double[] sorted(List<Upstroke> pulses, ToDoubleFunction<Upstroke> property) {
        double[] values = new double[pulses.size()];
        Arrays.setAll(values, i -> property.applyAsDouble(pulses.get(i)));
        Arrays.sort(values);
        return values;
    }

    private static double median(double[] sorted) {
        return sorted[sorted.length / 2];
    }
}
