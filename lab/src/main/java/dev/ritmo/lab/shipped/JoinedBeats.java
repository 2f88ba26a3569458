package dev.ritmo.lab.shipped;

import java.util.Arrays;
import java.util.Random;

/** A monomorphic tachycardia, made by repeating one recorded beat so that each overlaps the next. */
final class JoinedBeats {

    /** A beat is taken from this long before its label. */
    static final double BEFORE_SECONDS = 0.14;

    /** It is taken to this long after, which holds its T wave. */
    static final double AFTER_SECONDS = 0.42;

    private static final double FADE_SECONDS = 0.06;
    private static final double INTERVAL_SPREAD = 0.02;
    private static final double HEIGHT_SPREAD = 0.07;

    private JoinedBeats() {}

    /** Returns four seconds, in which the beats differ a little in their timing and height. */
    static double[] of(double[] beat, double rateHz, double perMinute, Random random) {
        double[] faded = faded(beat, FADE_SECONDS * rateHz);
        double[] joined = new double[(int) (CleanLead.SPAN_SECONDS * rateHz)];
        double interval = 60 * rateHz / perMinute;
        double start = -beat.length - interval * random.nextDouble();
        while (start < joined.length) {
            double height = 1 + HEIGHT_SPREAD * random.nextGaussian();
            int first = (int) Math.round(start);
            for (int i = Math.max(0, -first); i < faded.length && first + i < joined.length; i++) {
                joined[first + i] += height * faded[i];
            }
            start += interval * (1 + INTERVAL_SPREAD * random.nextGaussian());
        }
        return joined;
    }

    /** Takes out the line between the beat's ends, and fades it in and out over so many samples. */
    private static double[] faded(double[] beat, double fade) {
        int last = beat.length - 1;
        double[] faded = new double[beat.length];
        Arrays.setAll(
                faded,
                i -> (beat[i] - beat[0] - (beat[last] - beat[0]) * i / last)
                        * Math.min(1, Math.min(i, last - i) / fade));
        return faded;
    }
}
