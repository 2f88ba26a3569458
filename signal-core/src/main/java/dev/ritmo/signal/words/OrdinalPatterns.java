package dev.ritmo.signal.words;

import dev.ritmo.signal.series.Scratch;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * The d! orders that d samples, taken τ apart, can stand in (Bandt and Pompe, 2002).
 *
 * <p>A pattern is numbered by its Lehmer code: for each sample, how many later ones are smaller. Of two samples within
 * the tie band of each other, the older is the smaller.
 */
public final class OrdinalPatterns implements Alphabet {

    private final int d;
    private final int tau;
    private final int size;

    private OrdinalPatterns(int d, int tau) {
        this.d = d;
        this.tau = tau;
        this.size = (int) CombinatoricsUtils.factorial(d);
    }

    /** Returns the alphabet for d from 2 to 8 and τ from 1 to 1000. */
    public static OrdinalPatterns of(int d, int tau) {
        if (d < 2 || d > 8) {
            throw new IllegalArgumentException("d must be from 2 to 8, not " + d);
        }
        return new OrdinalPatterns(d, checkLag(tau));
    }

    static int checkLag(int tau) {
        if (tau < 1 || tau > 1000) {
            throw new IllegalArgumentException("tau must be from 1 to 1000, not " + tau);
        }
        return tau;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public int span() {
        return (d - 1) * tau + 1;
    }

    @Override
    public int code(double[] samples, int start) {
        int code = 0;
        for (int older = 0; older < d - 1; older++) {
            code *= d - older;
            for (int later = older + 1; later < d; later++) {
                code += samples[start + older * tau] > samples[start + later * tau] ? 1 : 0;
            }
        }
        return code;
    }

    /** Returns the pattern at every position. Samples at most {@code tieBand} apart, in their own unit, are tied. */
    public int[] codes(double[] samples, double tieBand) {
        int count = Math.max(0, samples.length - span() + 1);
        int[] codes = Scratch.ints(count);
        if (count > 0) {
            int[] smaller = Scratch.ints(Scratch.room(samples.length));
            int weight = 1;
            for (int later = 1; later < d; later++) {
                weight *= later;
                countFalls(samples, later * tau, tieBand, smaller);
                addDigits(smaller, (d - 1 - later) * tau, weight, codes);
            }
        }
        return codes;
    }

    /** Each pair of samples a given distance apart is compared once, and serves every pattern that holds it. */
    private static void countFalls(double[] samples, int lag, double tieBand, int[] smaller) {
        for (int i = 0; i < samples.length - lag; i++) {
            smaller[i] += samples[i] - samples[i + lag] > tieBand ? 1 : 0;
        }
    }

    private static void addDigits(int[] digits, int offset, int weight, int[] codes) {
        for (int i = 0; i < codes.length; i++) {
            codes[i] += weight * digits[i + offset];
        }
    }

    @Override
    public String toString() {
        return "ordinal d=" + d + " tau=" + tau;
    }
}
