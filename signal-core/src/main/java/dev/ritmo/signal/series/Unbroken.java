package dev.ritmo.signal.series;

import org.apiguardian.api.API;

/** Walks the stretches of a series that lie between its missing (NaN) samples. */
@API(status = API.Status.INTERNAL)
public final class Unbroken {

    /** Receives the bounds of one stretch. */
    public interface Visitor {
        /** The samples from {@code from} up to {@code to} are all there. */
        void visit(int from, int to);
    }

    private Unbroken() {}

    /** Visits each stretch, in order. None is empty. */
    public static void forEach(double[] samples, Visitor visitor) {
        int from = 0;
        while (from < samples.length) {
            int to = from;
            while (to < samples.length && !Double.isNaN(samples[to])) {
                to++;
            }
            if (to > from) {
                visitor.visit(from, to);
            }
            from = to + 1;
        }
    }
}
