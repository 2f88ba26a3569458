package dev.ritmo.lab.load;

import java.util.stream.DoubleStream;

/** The delays of things that came, in milliseconds. One that never came counts as later than all. */
public final class Latencies {
    private final double[] sorted;
    private final long missing;

    Latencies(DoubleStream millis, long expected) {
        this.sorted = millis.sorted().toArray();
        this.missing = Math.max(0, expected - sorted.length);
    }

    /** Returns the least delay that so large a share kept to, which is infinite if too many never came. */
    public double quantile(double share) {
        long rank = Math.max(1, (long) Math.ceil(share * (double) (sorted.length + missing)));
        return rank > sorted.length ? Double.POSITIVE_INFINITY : sorted[(int) rank - 1];
    }

    /** Returns how many never came. */
    public long missing() {
        return missing;
    }
}
