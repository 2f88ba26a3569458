package dev.ritmo.signal.measures;

import java.util.stream.IntStream;

/** What {@link StrictMath#log} gives for a count. On Java 17 that is a native call, so small counts have a table. */
final class Logarithms {
    private static final double[] OF_SMALL =
            IntStream.range(0, 1 << 11).mapToDouble(StrictMath::log).toArray();

    private Logarithms() {}

    static double of(int count) {
        return count < OF_SMALL.length ? OF_SMALL[count] : StrictMath.log(count);
    }
}
