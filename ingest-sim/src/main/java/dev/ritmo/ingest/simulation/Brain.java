package dev.ritmo.ingest.simulation;

import java.util.List;
import java.util.Random;

/**
 * Four EEG channels, in microvolts: a background that falls with frequency, an alpha rhythm that grows towards the back
 * of the head, and on request a generalised spike-and-wave discharge near 3 Hz.
 */
final class Brain {

    static final List<String> ELECTRODES = List.of("F3", "C3", "P3", "O1");

    private static final double ALPHA_HZ = 10;
    private static final double ALPHA_DAMPING = 0.975;
    private static final double DISCHARGE_HZ = 3;
    private static final double DISCHARGE_MICROVOLTS = 160;

    /** The discharge grows and fades over about this time. */
    private static final double ONSET_SECONDS = 0.7;

    private final Random random;
    private final double rateHz;
    private final double[] slow = new double[ELECTRODES.size()];
    private final double[] fast = new double[ELECTRODES.size()];
    private double alpha;
    private double alphaBefore;
    private double phase;
    private double strength;

    Brain(Random random, double rateHz) {
        this.rateHz = rateHz;
        this.random = random;
    }

    /** The next sample of each electrode. */
    double[] next(boolean seizure) {
        double resonance = 2 * ALPHA_DAMPING * StrictMath.cos(2 * Math.PI * ALPHA_HZ / rateHz) * alpha
                - ALPHA_DAMPING * ALPHA_DAMPING * alphaBefore;
        alphaBefore = alpha;
        alpha = resonance + random.nextGaussian();
        strength += ((seizure ? 1 : 0) - strength) / (ONSET_SECONDS * rateHz);
        phase = (phase + DISCHARGE_HZ * (1 + 0.3 * random.nextGaussian()) / rateHz + 1) % 1;
        double spike = (phase - 0.15) / 0.045;
        double discharge = strength
                * DISCHARGE_MICROVOLTS
                * (0.6 * StrictMath.cos(2 * Math.PI * (phase - 0.1)) - StrictMath.exp(-spike * spike / 2));

        double[] samples = new double[slow.length];
        for (int i = 0; i < samples.length; i++) {
            slow[i] = 0.97 * slow[i] + 2.5 * random.nextGaussian();
            fast[i] = 0.6 * fast[i] + 4 * random.nextGaussian();
            samples[i] = slow[i] + fast[i] + (0.3 + 0.3 * i) * alpha + (1 - 0.12 * i) * discharge;
        }
        return samples;
    }
}
