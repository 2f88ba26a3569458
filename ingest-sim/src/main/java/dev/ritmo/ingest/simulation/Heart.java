package dev.ritmo.ingest.simulation;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Random;

/**
 * Two ECG leads, in millivolts, as a sum of Gaussian waves around each beat. Breathing sways the rate and the baseline.
 */
final class Heart {

    static final double RATE_HZ = 250;

    /** A wave's time from the R peak and its width, in seconds, and its height in each lead. */
    private record Wave(double at, double width, double leadII, double leadV1) {}

    private static final List<Wave> SINUS = List.of(
            new Wave(-0.17, 0.024, 0.13, 0.06),
            new Wave(-0.028, 0.009, -0.1, 0),
            new Wave(0, 0.011, 1.1, 0.3),
            new Wave(0.03, 0.012, -0.25, -0.85),
            new Wave(0.26, 0.05, 0.3, 0.12));
    private static final List<Wave> VENTRICULAR =
            List.of(new Wave(0, 0.042, 1.3, -1.1), new Wave(0.15, 0.05, -0.7, 0.6));

    private static final double VENTRICULAR_SECONDS_A_BEAT = 0.31;
    private static final double BREATHS_A_SECOND = 0.24;
    private static final double NOISE_MILLIVOLTS = 0.008;

    /** A beat is scheduled this long before its R peak, and forgotten this long after. */
    private static final double REACH_SECONDS = 0.5;

    private record Beat(double at, List<Wave> waves) {}

    private final Random random;
    private final double secondsABeat;
    private final Deque<Beat> beats = new ArrayDeque<>();
    private double nextBeat;
    private long samples;

    Heart(Random random) {
        this.random = random;
        this.secondsABeat = 60.0 / (62 + random.nextInt(25));
        this.nextBeat = 0.3 + 0.5 * random.nextDouble();
    }

    /** The next sample of leads II and V1. */
    double[] next(boolean tachycardia) {
        double now = (double) samples++ / RATE_HZ;
        double breath = StrictMath.sin(2 * Math.PI * BREATHS_A_SECOND * now);
        if (now >= nextBeat - REACH_SECONDS) {
            beats.addLast(new Beat(nextBeat, tachycardia ? VENTRICULAR : SINUS));
            nextBeat += (tachycardia ? VENTRICULAR_SECONDS_A_BEAT : secondsABeat * (1 + 0.04 * breath))
                    * (1 + 0.015 * random.nextGaussian());
        }
        beats.removeIf(beat -> beat.at() < now - REACH_SECONDS);
        double[] leads = {
            0.03 * breath + NOISE_MILLIVOLTS * random.nextGaussian(),
            -0.02 * breath + NOISE_MILLIVOLTS * random.nextGaussian()
        };
        for (Beat beat : beats) {
            for (Wave wave : beat.waves()) {
                double distance = (now - beat.at() - wave.at()) / wave.width();
                double shape = Math.abs(distance) < 5 ? StrictMath.exp(-distance * distance / 2) : 0;
                leads[0] += wave.leadII() * shape;
                leads[1] += wave.leadV1() * shape;
            }
        }
        return leads;
    }
}
