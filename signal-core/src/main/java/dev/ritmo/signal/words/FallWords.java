package dev.ritmo.signal.words;

/** Words of d bits, taken τ steps apart, in which a bit is 1 if the signal falls at that step (Mateos, 2016). */
public final class FallWords implements Alphabet {

    private final int d;
    private final int tau;

    private FallWords(int d, int tau) {
        this.d = d;
        this.tau = tau;
    }

    /** Returns the alphabet for d from 1 to 12 and τ from 1 to 1000. */
    public static FallWords of(int d, int tau) {
        if (d < 1 || d > 12) {
            throw new IllegalArgumentException("d must be from 1 to 12, not " + d);
        }
        return new FallWords(d, OrdinalPatterns.checkLag(tau));
    }

    @Override
    public int size() {
        return 1 << d;
    }

    @Override
    public int span() {
        return (d - 1) * tau + 2;
    }

    @Override
    public int code(double[] samples, int start) {
        int word = 0;
        for (int bit = 0; bit < d; bit++) {
            int at = start + bit * tau;
            word = (word << 1) | (samples[at + 1] < samples[at] ? 1 : 0);
        }
        return word;
    }

    @Override
    public String toString() {
        return "falls d=" + d + " tau=" + tau;
    }
}
