package dev.ritmo.signal.pulses;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A span of pressure or pleth, with its gaps bridged and lightly smoothed, and the search for its upstrokes. The
 * thresholds were set on the 2015 Challenge's recordings, as docs/pulses.md describes.
 */
final class PulseWave {
    /**
     * A stretch over which the wave rises.
     *
     * @param foot the sample where it starts
     * @param steepest where it is steepest, in samples
     * @param peak the sample where it ends
     * @param height the whole rise
     * @param strength the greatest rise within {@link #STRENGTH_SECONDS}, to which breathing and drift add little
     */
    record Upstroke(int foot, double steepest, int peak, double height, double strength) {}

    private static final double SMOOTHING_SECONDS = 0.02;
    private static final double STRENGTH_SECONDS = 0.12;

    /** No two pulses are closer than this, which is a rate of 300. */
    private static final double REFRACTORY_SECONDS = 0.2;

    /** A rise this soon after a pulse, and weaker than this share of it, is its dicrotic wave. */
    private static final double DICROTIC_SECONDS = 0.5;

    private static final double DICROTIC_SHARE = 0.55;

    /** A pulse has at least this share of the strength of the span's strong rises. */
    private static final double WEAKEST_SHARE = 0.3;

    /** At the lowest rate there is a pulse this often, so that many of the strongest rises are pulses. */
    private static final double SLOWEST_SECONDS = 3;

    private final double[] samples;
    private final double[] bridged;
    private final double[] smooth;
    private final double rateHz;

    PulseWave(double[] samples, double rateHz) {
        this.samples = samples;
        this.rateHz = rateHz;
        this.bridged = bridge(samples);
        this.smooth = smooth(bridged, count(SMOOTHING_SECONDS));
    }

    int length() {
        return samples.length;
    }

    /** The number of samples in that time, and at least one. */
    int count(double seconds) {
        return Math.max(1, (int) Math.round(seconds * rateHz));
    }

    double seconds(double count) {
        return count / rateHz;
    }

    /** The change that leads to a sample, or 0 outside the span. */
    double slope(int at) {
        return at < 1 || at >= smooth.length ? 0 : smooth[at] - smooth[at - 1];
    }

    /** The greatest change from one sample to the next in a range, before smoothing. */
    double greatestStep(int from, int to) {
        double greatest = 0;
        for (int i = from + 1; i < to; i++) {
            double step = Math.abs(bridged[i] - bridged[i - 1]);
            if (step > greatest) {
                greatest = step;
            }
        }
        return greatest;
    }

    /** The number of lost samples in a range. */
    int lost(int from, int to) {
        int lost = 0;
        for (int i = from; i < to; i++) {
            lost += Double.isFinite(samples[i]) ? 0 : 1;
        }
        return lost;
    }

    /** The rises that are pulses, oldest first. */
    List<Upstroke> upstrokes() {
        List<Upstroke> rises = rises();
        double weakest = WEAKEST_SHARE * strongStrength(rises);
        List<Upstroke> pulses = new ArrayList<>();
        for (Upstroke rise : rises) {
            if (rise.strength() < weakest) {
                continue;
            }
            Upstroke last = pulses.isEmpty() ? null : pulses.get(pulses.size() - 1);
            if (last == null) {
                pulses.add(rise);
                continue;
            }
            double since = seconds(rise.steepest() - last.steepest());
            if (since < REFRACTORY_SECONDS) {
                pulses.set(pulses.size() - 1, rise.strength() > last.strength() ? rise : last);
            } else if (since > DICROTIC_SECONDS || rise.strength() > DICROTIC_SHARE * last.strength()) {
                pulses.add(rise);
            }
        }
        return pulses;
    }

    /** The strength that a few rises reach, so that one artefact does not set the scale. */
    private double strongStrength(List<Upstroke> rises) {
        double[] strongest = new double[Math.max(1, (int) (seconds(length()) / SLOWEST_SECONDS))];
        for (Upstroke rise : rises) {
            double strength = rise.strength();
            for (int i = 0; i < strongest.length; i++) {
                if (strength > strongest[i]) {
                    double displaced = strongest[i];
                    strongest[i] = strength;
                    strength = displaced;
                }
            }
        }
        // Where only a pulse or two precede a standstill, the next strongest rise is noise.
        return Math.max(strongest[strongest.length - 1], WEAKEST_SHARE * strongest[0]);
    }

    private List<Upstroke> rises() {
        List<Upstroke> rises = new ArrayList<>();
        int foot = 0;
        for (int i = 1; i <= smooth.length; i++) {
            if (i == smooth.length || smooth[i] <= smooth[i - 1]) {
                if (i - 1 > foot) {
                    rises.add(rise(foot, i - 1));
                }
                foot = i;
            }
        }
        return rises;
    }

    private Upstroke rise(int foot, int peak) {
        int reach = count(STRENGTH_SECONDS);
        int steepest = foot + 1;
        double strength = 0;
        for (int i = foot + 1; i <= peak; i++) {
            double rise = smooth[i] - smooth[Math.max(foot, i - reach)];
            if (rise > strength) {
                strength = rise;
            }
            if (slope(i) > slope(steepest)) {
                steepest = i;
            }
        }
        // The vertex of a parabola through three slopes places the upstroke between samples.
        double bend = slope(steepest - 1) - 2 * slope(steepest) + slope(steepest + 1);
        double shift = bend < 0 ? (slope(steepest - 1) - slope(steepest + 1)) / (2 * bend) : 0;
        return new Upstroke(foot, steepest - 0.5 + shift, peak, smooth[peak] - smooth[foot], strength);
    }

    /** Draws a line across each gap, and holds the nearest value at either end. */
    private static double[] bridge(double[] samples) {
        double[] bridged = new double[samples.length];
        int known = -1;
        for (int i = 0; i < samples.length; i++) {
            if (Double.isFinite(samples[i])) {
                double before = known < 0 ? samples[i] : samples[known];
                for (int j = known + 1; j < i; j++) {
                    bridged[j] = before + (samples[i] - before) * (j - known) / (i - known);
                }
                bridged[i] = samples[i];
                known = i;
            } else if (known >= 0) {
                bridged[i] = samples[known];
            }
        }
        return bridged;
    }

    /** Smooths with triangular weights, which are 1, 2, 1 at 50 Hz. */
    private static double[] smooth(double[] values, int reach) {
        int last = values.length - 1;
        double[] smooth = new double[values.length];
        if (last < 0) {
            return smooth;
        }
        double[] padded = new double[values.length + 2 * reach];
        Arrays.fill(padded, 0, reach, values[0]);
        System.arraycopy(values, 0, padded, reach, values.length);
        Arrays.fill(padded, reach + values.length, padded.length, values[last]);
        for (int offset = 0; offset <= 2 * reach; offset++) {
            double weight = (reach + 1.0 - Math.abs(offset - reach)) / ((reach + 1.0) * (reach + 1.0));
            for (int i = 0; i <= last; i++) {
                smooth[i] += weight * padded[i + offset];
            }
        }
        return smooth;
    }
}
