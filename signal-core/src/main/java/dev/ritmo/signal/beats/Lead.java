package dev.ritmo.signal.beats;

import static dev.ritmo.signal.beats.Envelope.RATE_HZ;
import static dev.ritmo.signal.beats.Envelope.STEP;

import dev.ritmo.signal.series.Kernel;
import dev.ritmo.signal.series.Quantiles;
import dev.ritmo.signal.series.Scratch;
import java.util.Arrays;

/**
 * Turns each window of one ECG lead into an {@link Envelope}: the root mean square of its band from about 6 to 22 Hz.
 * That is the same for an inverted lead, and as it is relative to the lead's own complexes, no unit matters.
 *
 * <p>A window with clear complexes sets its own scale, so the lead recovers at once from noise or a change of gain. Any
 * other is held against what is remembered. Only so can a heart that has stopped be told from a small one.
 */
public final class Lead {

    /**
     * What the lead's complexes were like, in its own unit.
     *
     * @param size their envelope's height, or 0 if none has been seen
     * @param swing their height from trough to peak
     * @param centre the level that they stood on
     */
    public record Memory(double size, double swing, double centre) {

        /** That of a new lead. */
        public static final Memory NONE = new Memory(0, 0, 0);
    }

    private static final Kernel BAND = Kernel.bell(1.1).minus(Kernel.bell(2.4));
    private static final Kernel SMOOTHING = Kernel.bell(3);

    /** Any rate over 30 a minute puts a beat in so long a block. */
    private static final int BLOCK = 2 * RATE_HZ;

    /** Complexes that have shrunk must set the scale before their absence would be a pause of four seconds. */
    private static final int RECENT = 3 * RATE_HZ;

    private static final int FLOOR_REACH = 6 * RATE_HZ / 10;
    private static final double FLOOR_QUANTILE = 0.25;

    /** Complexes are clear if nearly all of the floor is under this share of them. */
    private static final double CLEAR = 0.13;

    /** Waves under this share of the remembered size may not be complexes. */
    private static final double SMALL = 0.3;

    /** A lead that swings by this share of what its complexes did is not at rest. */
    private static final double ACTIVE = 0.22;

    private static final double SHARP_HZ = 10.5;
    private static final double LEARNING_RATE = 0.1;

    /** A living patient's lead is never exactly constant for so long. */
    private static final int LONGEST_CONSTANT = 23 * RATE_HZ / 10;

    /** A stretch is compared with the memory over a second on each side. */
    private static final int STEPS_AROUND = RATE_HZ / STEP;

    private static final double FURTHEST_SWINGS = 4;

    /** No heart leaves a lead so still, as a share of its swing. An amplifier at its limit does. */
    private static final double STILL = 0.01;

    private Memory memory;

    /** Creates a lead that remembers that. */
    public Lead(Memory memory) {
        this.memory = memory;
    }

    /** Returns what it remembers now. */
    public Memory memory() {
        return memory;
    }

    /**
     * Takes a window, with NaN for invalid samples.
     *
     * @param samples the window at {@link Envelope#RATE_HZ}
     * @param unfiltered the same at the device's rate, which still shows mains hum
     */
    public Envelope next(double[] samples, double[] unfiltered) {
        double[] band = BAND.apply(samples);
        double[] power = Scratch.doubles(band.length);
        Arrays.setAll(power, i -> band[i] * band[i]);
        double[] size = SMOOTHING.apply(power);
        Arrays.setAll(size, i -> Math.sqrt(size[i]));
        hideConstant(samples, size);
        int steps = (size.length + STEP - 1) / STEP;
        double[] swings = Scratch.doubles(steps);
        Arrays.setAll(
                swings,
                k -> range(
                        unfiltered,
                        (long) k * STEP * unfiltered.length / size.length,
                        (k + 1L) * STEP * unfiltered.length / size.length));
        hideDetached(samples, swings, size);
        double[] floor = Scratch.doubles(steps);
        double[] buffer = Scratch.doubles(2 * FLOOR_REACH);
        Arrays.setAll(
                floor,
                k -> quantile(
                        size,
                        k * STEP + STEP / 2 - FLOOR_REACH,
                        k * STEP + STEP / 2 + FLOOR_REACH,
                        FLOOR_QUANTILE,
                        buffer));
        double scale = scale(new View(samples, band, size, floor, swings));
        return new Envelope(relative(size, scale), relative(floor, scale));
    }

    private record View(double[] samples, double[] band, double[] size, double[] floor, double[] swings) {

        /** The usual height of the tallest wave in each of three or more blocks, from an instant on. */
        double top(int from) {
            return usualTop(size, from, Math.min(BLOCK, (size.length - from) / 3));
        }

        /** The median of the samples that show the heart. */
        double centre() {
            double[] shown = Scratch.doubles(size.length);
            Arrays.setAll(shown, i -> Double.isNaN(size[i]) ? Double.NaN : samples[i]);
            return quantile(shown, 0, shown.length, 0.5);
        }

        boolean isClear(int from) {
            return quantile(floor, from / STEP, floor.length, 0.8) < CLEAR * top(from);
        }

        /** By the band's mean frequency, which its slopes show. */
        boolean isSharp(int from) {
            double power = 0;
            double slopes = 0;
            for (int i = from + 1; i < band.length; i++) {
                if (!Double.isNaN(band[i] + band[i - 1] + size[i])) {
                    power += band[i] * band[i];
                    slopes += (band[i] - band[i - 1]) * (band[i] - band[i - 1]);
                }
            }
            return Math.sqrt(slopes / power) > 2 * StrictMath.sin(Math.PI * SHARP_HZ / RATE_HZ);
        }
    }

    /** The size of a usual complex in this window, which the memory then moves towards. */
    private double scale(View view) {
        double known = memory.size();
        double own = view.top(0);
        int recent = Math.max(0, view.size().length - RECENT);
        if (view.top(recent) < SMALL * own && view.isClear(recent) && areComplexes(view, recent)) {
            return view.top(recent);
        }
        if (!view.isClear(0) || (own < SMALL * known && !areComplexes(view, 0))) {
            if (own >= SMALL * known && known > 0) {
                learn(view, own, LEARNING_RATE / 5);
            }
            return known == 0 ? own : Math.max(known / 2, Math.min(own, 2 * known));
        }
        learn(view, own, known == 0 ? 1 : LEARNING_RATE);
        return own;
    }

    /**
     * Small waves are complexes if they are sharp, or if they are only wide and still swing far between rests. P waves
     * and hum do neither.
     */
    private boolean areComplexes(View view, int from) {
        double[] swings = view.swings();
        double usual = quantile(swings, from / STEP, swings.length, 0.25);
        return view.isSharp(from)
                || usualTop(swings, from / STEP, BLOCK / STEP) > Math.max(ACTIVE * memory.swing(), 2 * usual);
    }

    private void learn(View view, double own, double rate) {
        double known = memory.size();
        double swing = usualTop(view.swings(), 0, BLOCK / STEP);
        memory = new Memory(
                known + rate * ((known == 0 ? own : Math.min(own, 2 * known)) - known),
                memory.swing() + rate * ((known == 0 ? swing : Math.min(swing, 2 * memory.swing())) - memory.swing()),
                view.centre());
    }

    private static void hideConstant(double[] samples, double[] size) {
        int start = 0;
        for (int i = 1; i <= samples.length; i++) {
            if (i == samples.length || samples[i] != samples[start]) {
                if (i - start >= LONGEST_CONSTANT) {
                    Arrays.fill(size, start, i, Double.NaN);
                }
                start = i;
            }
        }
    }

    /**
     * A lead with no complexes has come off, or is drowned, if it swings as widely as they did or rests far from where
     * they stood.
     */
    private void hideDetached(double[] samples, double[] swings, double[] size) {
        double[] tops = Scratch.doubles(swings.length);
        double[] buffer = Scratch.doubles(2 * STEPS_AROUND + 1);
        Arrays.setAll(tops, k -> greatest(size, k * STEP, (k + 1) * STEP));
        for (int k = 0; k < swings.length; k++) {
            int from = k - STEPS_AROUND;
            int to = k + STEPS_AROUND + 1;

            if (!(greatest(tops, from, to) < SMALL * memory.size())) {
                continue;
            }
            double swing = quantile(swings, from, to, 0.7, buffer) / memory.swing();
            double offset = Math.abs(samples[k * STEP] - memory.centre()) / memory.swing();
            boolean atRail = offset > (swing < STILL ? 0.5 : FURTHEST_SWINGS);
            if (swing > ACTIVE || atRail) {
                Arrays.fill(size, k * STEP, Math.min(size.length, (k + 1) * STEP), Double.NaN);
            }
        }
    }

    private static double usualTop(double[] values, int from, int block) {
        int length = values.length - from;
        double[] tops = new double[Math.max(1, length / block)];
        Arrays.setAll(
                tops, k -> greatest(values, from + k * length / tops.length, from + (k + 1) * length / tops.length));
        return quantile(tops, 0, tops.length, 0.5);
    }

    /** These pass over NaN, and give it if there is nothing else. */
    private static double greatest(double[] values, int from, int to) {
        double greatest = Double.NaN;
        for (int i = Math.max(0, from); i < Math.min(values.length, to); i++) {
            greatest = values[i] > greatest || Double.isNaN(greatest) ? values[i] : greatest;
        }
        return greatest;
    }

    private static double range(double[] values, long from, long to) {
        double least = Double.NaN;
        for (int i = (int) from; i < Math.min(values.length, to); i++) {
            least = values[i] < least || Double.isNaN(least) ? values[i] : least;
        }
        return greatest(values, (int) from, (int) to) - least;
    }

    private static double quantile(double[] values, int from, int to, double share) {
        return quantile(values, from, to, share, Scratch.doubles(to - from));
    }

    /** With a buffer of at least that range's length, which spares a run of calls one each. */
    private static double quantile(double[] values, int from, int to, double share, double[] buffer) {
        int count = 0;
        for (int i = Math.max(0, from); i < Math.min(values.length, to); i++) {
            if (!Double.isNaN(values[i])) {
                buffer[count++] = values[i];
            }
        }
        return count == 0 ? Double.NaN : Quantiles.select(buffer, count, share);
    }

    private static float[] relative(double[] values, double scale) {
        float[] relative = new float[values.length];
        for (int i = 0; i < relative.length; i++) {
            relative[i] = scale > 0 ? (float) Math.min(values[i] / scale, 1e6) : Float.NaN;
        }
        return relative;
    }
}
