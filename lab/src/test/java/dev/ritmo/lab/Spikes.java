package dev.ritmo.lab;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;

/** Molina's spike trains (2014, section 5.3). */
final class Spikes {

    private Spikes() {}

    /**
     * Each sample starts a spike with probability p. Its height is normal, with three times the signal's range as its
     * standard deviation. It lasts one sample if q is 0, and otherwise Binomial(10, q).
     */
    static double[] added(double[] clean, double p, double q, Random random) {
        DoubleSummaryStatistics range = Arrays.stream(clean).summaryStatistics();
        double[] spiked = clean.clone();
        for (int start = 0; start < clean.length; start++) {
            if (random.nextDouble() < p) {
                long length =
                        q == 0 ? 1 : random.doubles(10).filter(draw -> draw < q).count();
                double height = 3 * (range.getMax() - range.getMin()) * random.nextGaussian();
                for (int i = start; i < Math.min(clean.length, start + length); i++) {
                    spiked[i] += height;
                }
            }
        }
        return spiked;
    }
}
