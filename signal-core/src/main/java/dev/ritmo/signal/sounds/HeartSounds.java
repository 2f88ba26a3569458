package dev.ritmo.signal.sounds;

import dev.ritmo.signal.series.Kernel;
import dev.ritmo.signal.series.Moments;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The first and second heart sounds of a phonocardiogram, from its Shannon energy (Liang, Lukkarinen and Hartimo, 1997;
 * Cerquera, 2005, section 2.1.3). It needs no ECG.
 *
 * <p>The sounds are the series of peaks, S1 and S2 by turns, that is loudest and keeps best to some steady period from
 * 0.3 to 1.7 s. Systole is the part whose length suits that period. At high rates the two parts are alike, and S1 and
 * S2 can be exchanged.
 */
public final class HeartSounds {
    /** One sound, in seconds from the first sample. */
    public record Sound(boolean first, double start, double end) {}

    /** Where each part of a cycle starts, and where the next S1 does, in seconds from the first sample. */
    public record Cycle(double s1, double systole, double s2, double diastole, double end) {}

    private static final double LOWEST_RATE_HZ = 400;
    private static final double STEP_SECONDS = 0.01;
    private static final double SHORTEST_PERIOD_SECONDS = 0.3;
    private static final double LONGEST_PERIOD_SECONDS = 1.7;
    private static final double LONGEST_SYSTOLE_SHARE = 0.49;
    private static final double PERIOD_RATIO = 1.08;
    private static final double[] SYSTOLE_FACTORS = {0.9, 1, 1.12};

    /** The standard deviations of the two Gaussian filters whose difference keeps about 30 to 200 Hz. */
    private static final double NARROW_SECONDS = 0.0007;

    private static final double WIDE_SECONDS = 0.008;

    /** The share of the mean energy that counts as silence. */
    private static final double FLOOR = 0.01;

    private static final double SMOOTHING_STEPS = 2;
    private static final double BACKGROUND_STEPS = 30;

    /**
     * What a sound must add to the log energy to be worth taking, and what the mean one must for there to be a heart.
     */
    private static final double PRICE = 0.5;

    private static final double LEAST_CONTRAST = 0.7;

    private static final double S1_SECONDS = 0.11;
    private static final double S2_SECONDS = 0.1;

    /** The share of a sound that comes before its peak. It rises faster than it dies away. */
    private static final double ATTACK = 0.35;

    private HeartSounds() {}

    /**
     * Returns the sounds in order. There are none in samples that have no such rhythm, are invalid, or are taken at
     * under 400 Hz.
     */
    public static List<Sound> find(double[] samples, double rateHz) {
        if (rateHz < LOWEST_RATE_HZ
                || samples.length < rateHz
                || !Arrays.stream(samples).allMatch(Double::isFinite)) {
            return List.of();
        }
        double[] loudness = contrast(
                Kernel.bell(NARROW_SECONDS * rateHz)
                        .minus(Kernel.bell(WIDE_SECONDS * rateHz))
                        .apply(Moments.standardised(samples)),
                rateHz);
        double[] gains = Arrays.stream(loudness).map(each -> each - PRICE).toArray();
        Alternation best = DoubleStream.iterate(
                        SHORTEST_PERIOD_SECONDS,
                        period -> period <= LONGEST_PERIOD_SECONDS,
                        period -> period * PERIOD_RATIO)
                .boxed()
                .flatMap(period -> Arrays.stream(SYSTOLE_FACTORS)
                        .map(factor -> Math.min(factor * usualSystole(period), LONGEST_SYSTOLE_SHARE * period))
                        .mapToObj(systole ->
                                Alternation.best(gains, systole / STEP_SECONDS, (period - systole) / STEP_SECONDS)))
                .max(Comparator.comparingDouble(Alternation::score))
                .orElseThrow();
        if (Arrays.stream(best.steps())
                        .mapToDouble(step -> loudness[step])
                        .average()
                        .orElse(0)
                < LEAST_CONTRAST) {
            return List.of();
        }
        return IntStream.range(0, best.steps().length)
                .mapToObj(i -> sound(best, i))
                .filter(sound -> sound.start() >= 0 && sound.end() <= samples.length / rateHz)
                .toList();
    }

    /** Returns the whole cycles among sounds that were found. */
    public static List<Cycle> cycles(List<Sound> sounds) {
        return IntStream.range(0, sounds.size() - 2)
                .filter(i -> sounds.get(i).first())
                .mapToObj(i -> new Cycle(
                        sounds.get(i).start(),
                        sounds.get(i).end(),
                        sounds.get(i + 1).start(),
                        sounds.get(i + 1).end(),
                        sounds.get(i + 2).start()))
                .toList();
    }

    /** From the middle of S1 to that of S2. It grows about as the root of the period. */
    private static double usualSystole(double period) {
        return Math.min(0.47 * period, 0.32 * Math.sqrt(period));
    }

    /** A sound has its usual length, but leaves some time between it and a neighbour. */
    private static Sound sound(Alternation series, int i) {
        int[] steps = series.steps();
        boolean first = (series.firstKind() + i) % 2 == 0;
        double length = first ? S1_SECONDS : S2_SECONDS;
        double before = Math.min(ATTACK * length, i == 0 ? length : 0.4 * STEP_SECONDS * (steps[i] - steps[i - 1]));
        double after = Math.min(
                (1 - ATTACK) * length, i == steps.length - 1 ? length : 0.5 * STEP_SECONDS * (steps[i + 1] - steps[i]));
        double peak = (steps[i] + 0.5) * STEP_SECONDS;
        return new Sound(first, Math.rint(1000 * (peak - before)) / 1000, Math.rint(1000 * (peak + after)) / 1000);
    }

    /** At each step, the logarithm of the Shannon energy, −x² ln x², less its mean around there. */
    private static double[] contrast(double[] wave, double rateHz) {
        double peak = Math.max(
                Double.MIN_NORMAL, Arrays.stream(wave).map(Math::abs).max().orElseThrow());
        double[] energy = new double[(int) (wave.length / rateHz / STEP_SECONDS)];
        for (int i = 0, step = 0; step < energy.length && i < wave.length; step = (int) (++i / rateHz / STEP_SECONDS)) {
            // The energy peaks at x² = 1/e, so that is where the loudest sample goes.
            double square = wave[i] / peak * (wave[i] / peak) / Math.E;
            energy[step] -= square > 0 ? square * StrictMath.log(square) : 0;
        }
        double floor = Math.max(Double.MIN_NORMAL, FLOOR * Moments.of(energy).mean());
        double[] levels = Arrays.stream(Kernel.bell(SMOOTHING_STEPS).apply(energy))
                .map(each -> StrictMath.log(each + floor))
                .toArray();
        double[] background = Kernel.bell(BACKGROUND_STEPS).apply(levels);
        Arrays.setAll(levels, step -> levels[step] - background[step]);
        return levels;
    }
}
