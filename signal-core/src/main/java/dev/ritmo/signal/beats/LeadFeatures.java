package dev.ritmo.signal.beats;

import static dev.ritmo.signal.beats.Envelope.RATE_HZ;
import static dev.ritmo.signal.beats.Envelope.STEP;

import dev.ritmo.signal.series.Kernel;
import dev.ritmo.signal.series.Quantiles;
import dev.ritmo.signal.series.SampleBuffer;
import dev.ritmo.signal.series.Scratch;
import dev.ritmo.signal.series.Unbroken;
import java.util.Arrays;

/**
 * The filtered signal of one lead, and its summary for each step of a fifth of a second. It is a cache: each value is a
 * function of the samples within a second of it, and is computed again only while those may change.
 */
final class LeadFeatures {

    /** From about 6 to 22 Hz, where a QRS complex has most of its power and other waves have little. */
    private static final Kernel BAND = Kernel.bell(1.1).minus(Kernel.bell(2.4));

    private static final Kernel SMOOTHING = Kernel.bell(3);

    /** The two filters reach 17 instants on each side, and a slope one more. */
    static final int FILTER_REACH = STEP;

    /** The floor is taken from 0.6 s on each side of a step's middle. */
    static final int FLOOR_REACH = 6 * RATE_HZ / 10;

    private static final double FLOOR_QUANTILE = 0.25;

    /** The smoothed envelope changes little in this many instants, so the floor reads only one of them. */
    private static final int FLOOR_STRIDE = 3;

    private final SampleBuffer sizes;
    private final SampleBuffer floors;
    private final SampleBuffer tops;
    private final SampleBuffer swings;
    private final SampleBuffer levels;
    private final SampleBuffer powers;
    private final SampleBuffer slopes;

    /** Creates features that hold their last so many instants. */
    LeadFeatures(int instants) {
        int steps = instants / STEP + 1;
        sizes = new SampleBuffer(instants, 0);
        floors = new SampleBuffer(steps, 0);
        tops = new SampleBuffer(steps, 0);
        swings = new SampleBuffer(steps, 0);
        levels = new SampleBuffer(steps, 0);
        powers = new SampleBuffer(steps, 0);
        slopes = new SampleBuffer(steps, 0);
    }

    /** Takes the samples from instant {@code first} on, and replaces the features from the step at {@code from} on. */
    void update(double[] samples, long first, long from) {
        double[] band = Scratch.copy(samples);
        double[] size = Scratch.copy(samples);
        Unbroken.forEach(samples, (start, end) -> filter(Scratch.copy(samples, start, end), band, size, start));
        int skipped = (int) (from - first);
        sizes.write(from, size, skipped);
        int count = (samples.length - skipped + STEP - 1) / STEP;
        double[][] summary = new double[5][count];
        for (int k = 0; k < count; k++) {
            int start = skipped + k * STEP;
            int end = Math.min(samples.length, start + STEP);
            summary[0][k] = Present.greatest(size, start, end);
            summary[1][k] = Present.greatest(samples, start, end) - Present.least(samples, start, end);
            summary[2][k] = samples[start];
            for (int i = Math.max(1, start); i < end; i++) {
                double slope = band[i] - band[i - 1];
                if (!Double.isNaN(slope)) {
                    summary[3][k] += band[i] * band[i];
                    summary[4][k] += slope * slope;
                }
            }
        }
        tops.write(from / STEP, summary[0], 0);
        swings.write(from / STEP, summary[1], 0);
        levels.write(from / STEP, summary[2], 0);
        powers.write(from / STEP, summary[3], 0);
        slopes.write(from / STEP, summary[4], 0);
        updateFloors(Math.max(sizes.first(), from - FLOOR_REACH) / STEP);
    }

    /** Returns copies of the summaries from a step on. */
    LeadSteps since(long step) {
        long end = tops.end();
        return new LeadSteps(
                tops.copy(step, end),
                floors.copy(step, end),
                swings.copy(step, end),
                levels.copy(step, end),
                powers.copy(step, end),
                slopes.copy(step, end));
    }

    /** Returns a copy of the band's root mean square from an instant on. */
    double[] sizesSince(long instant) {
        return sizes.copy(instant, sizes.end());
    }

    private static void filter(double[] stretch, double[] band, double[] size, int at) {
        double[] passed = BAND.apply(stretch);
        for (int i = 0; i < passed.length; i++) {
            stretch[i] = passed[i] * passed[i];
        }
        double[] power = SMOOTHING.apply(stretch);
        for (int i = 0; i < passed.length; i++) {
            band[at + i] = passed[i];
            size[at + i] = Math.sqrt(power[i]);
        }
    }

    private void updateFloors(long fromStep) {
        long first = Math.max(sizes.first(), fromStep * STEP - FLOOR_REACH);
        double[] size = sizesSince(first);
        double[] floor = new double[(int) (tops.end() - fromStep)];
        double[] around = new double[2 * FLOOR_REACH / FLOOR_STRIDE];
        Arrays.setAll(floor, k -> {
            int middle = (int) ((fromStep + k) * STEP + STEP / 2 - first);
            int count = 0;
            for (int i = middle - FLOOR_REACH + 1; i < Math.min(size.length, middle + FLOOR_REACH); i += FLOOR_STRIDE) {
                if (i >= 0 && !Double.isNaN(size[i])) {
                    around[count++] = size[i];
                }
            }
            return count == 0 ? Double.NaN : Quantiles.select(around, count, FLOOR_QUANTILE);
        });
        floors.write(fromStep, floor, 0);
    }
}
