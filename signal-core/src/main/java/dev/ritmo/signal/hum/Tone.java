package dev.ritmo.signal.hum;

import dev.ritmo.signal.series.Scratch;

/**
 * A sinusoid near one frequency, whose size and phase wander.
 *
 * <p>Both the test and the fit read the steps between samples. That keeps the large slow waves of a patient from
 * leaking into them.
 */
final class Tone {

    /** The weights of a cosine and a sine whose phase is 0 at a block's first new sample. */
    record Phasor(double cosine, double sine) {
        static final Phasor ZERO = new Phasor(0, 0);

        double peakToPeak() {
            return 2 * Math.sqrt(cosine * cosine + sine * sine);
        }
    }

    /** The phasor is fitted this often, to this much on each side. It makes a notch about 4 Hz wide. */
    private static final double KNOT_SECONDS = 0.25;

    /** At half the sampling rate the sine is 0 at every sample, and its weight would be undetermined. */
    private static final double RIDGE = 1e-3;

    private static final int FEWEST_STEPS = 8;

    private final double radians;
    private final double cosine;
    private final double sine;
    private final int knot;

    Tone(double frequencyHz, double rateHz) {
        this.radians = 2 * Math.PI * frequencyHz / rateHz;
        this.cosine = StrictMath.cos(radians);
        this.sine = StrictMath.sin(radians);
        this.knot = Math.max(FEWEST_STEPS, (int) (KNOT_SECONDS * rateHz));
    }

    /** The share of the power of the steps from {@code from} on that this tone has, by Goertzel's recurrence. */
    double share(double[] x, int from) {
        double last = 0;
        double before = 0;
        double power = 0;
        int count = 0;
        for (int i = from + 1; i < x.length; i++) {
            double step = x[i] - x[i - 1];
            if (Double.isNaN(step)) {
                step = 0;
            } else {
                count++;
            }
            double next = (step - before) + 2 * cosine * last;
            before = last;
            last = next;
            power += step * step;
        }
        double squared = last * last + before * before - 2 * cosine * last * before;
        return count < 4 * FEWEST_STEPS || power == 0 ? 0 : 2 * squared / (count * power);
    }

    /**
     * Subtracts the tone from {@code from} on. Its phasor moves in straight lines from {@code start} through each fit,
     * so that what is left has no click where two blocks meet.
     *
     * @param present whether the tone is still there; if not, it is faded out
     * @return the phasor at {@code settled}, with the phase counted from there
     */
    Phasor subtract(double[] x, int from, int settled, Phasor start, boolean present) {
        Wave wave = new Wave(x, from);
        int knots = Math.max(1, (settled - from) / knot);
        Phasor phasor = start;
        int at = from;
        for (int k = 1; k <= knots; k++) {
            int next = from + (int) ((long) (settled - from) * k / knots);
            Phasor fitted = present ? wave.fit(next, phasor) : Phasor.ZERO;
            // A stream's first block has nothing to join.
            wave.subtract(x, at, next, at == 0 ? fitted : phasor, fitted);
            phasor = fitted;
            at = next;
        }
        wave.subtract(x, settled, x.length, phasor, phasor);
        double turnCosine = StrictMath.cos(radians * (settled - from));
        double turnSine = StrictMath.sin(radians * (settled - from));
        return new Phasor(
                phasor.cosine() * turnCosine + phasor.sine() * turnSine,
                phasor.sine() * turnCosine - phasor.cosine() * turnSine);
    }

    /** The cosine and the sine over one block, beside its samples as they were. */
    private final class Wave {
        private final double[] given;
        private final double[] cosines;
        private final double[] sines;
        private final int first;

        Wave(double[] x, int from) {
            given = Scratch.copy(x);
            cosines = Scratch.doubles(x.length);
            sines = Scratch.doubles(x.length);
            first = from;
            double c = 1;
            double s = 0;
            for (int i = from; i < x.length; i++) {
                cosines[i] = c;
                sines[i] = s;
                c = cosines[i] * cosine - sines[i] * sine;
                s = sines[i] * cosine + cosines[i] * sine;
            }
        }

        /** By least squares under a bell around a sample. With too few samples there, the last phasor stands. */
        Phasor fit(int centre, Phasor last) {
            double cc = 0;
            double cs = 0;
            double ss = 0;
            double xc = 0;
            double xs = 0;
            int count = 0;
            for (int i = Math.max(first + 1, centre - knot); i < Math.min(given.length, centre + knot); i++) {
                double step = given[i] - given[i - 1];
                if (!Double.isNaN(step)) {
                    double distance = (double) (i - centre) / knot;
                    double weight = (1 - distance * distance) * (1 - distance * distance);
                    double c = cosines[i] - cosines[i - 1];
                    double s = sines[i] - sines[i - 1];
                    cc += weight * c * c;
                    cs += weight * c * s;
                    ss += weight * s * s;
                    xc += weight * step * c;
                    xs += weight * step * s;
                    count++;
                }
            }
            double ridge = RIDGE * RIDGE * (cc + ss);
            double determinant = (cc + ridge) * (ss + ridge) - cs * cs;
            return count < knot || !(determinant > 0)
                    ? last
                    : new Phasor(
                            (xc * (ss + ridge) - xs * cs) / determinant, (xs * (cc + ridge) - xc * cs) / determinant);
        }

        void subtract(double[] x, int from, int to, Phasor start, Phasor end) {
            for (int i = from; i < to; i++) {
                double along = (double) (i - from) / (to - from);
                x[i] -= (start.cosine() + along * (end.cosine() - start.cosine())) * cosines[i]
                        + (start.sine() + along * (end.sine() - start.sine())) * sines[i];
            }
        }
    }
}
