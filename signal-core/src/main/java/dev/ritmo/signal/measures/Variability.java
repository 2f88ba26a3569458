package dev.ritmo.signal.measures;

import dev.ritmo.signal.series.Fourier;
import dev.ritmo.signal.series.Moments;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The variability of a window's intervals, as the Task Force (1996) has it in time and frequency. */
final class Variability {
    private static final int FEWEST_INTERVALS = 30;
    private static final double RATE_HZ = 2;
    private static final int MOST_POINTS = 1 << 22;

    private Variability() {}

    /** The root mean square of successive differences, in the intervals' unit. */
    static double successiveDifference(double[] intervals) {
        return Math.sqrt(IntStream.range(1, intervals.length)
                .mapToDouble(i -> (intervals[i] - intervals[i - 1]) * (intervals[i] - intervals[i - 1]))
                .average()
                .orElseThrow());
    }

    /**
     * The natural logarithm of the power, in ms², from one frequency up to another. The intervals, in seconds, are
     * joined by straight lines and sampled at 2 Hz, and the periodogram is taken under a sine window. They must last a
     * period of the lower frequency.
     */
    static Estimate logPower(double[] intervals, double fromHz, double toHz) {
        double seconds = Arrays.stream(intervals).skip(1).sum();
        if (intervals.length < FEWEST_INTERVALS || seconds * fromHz < 1) {
            return Estimate.Undefined.SHORT;
        }
        if (seconds * RATE_HZ > MOST_POINTS) {
            return Estimate.Undefined.LONG;
        }
        double[] even = new double[(int) (seconds * RATE_HZ)];
        int beat = 1;
        double began = 0;
        for (int i = 0; i < even.length; i++) {
            while (i / RATE_HZ > began + intervals[beat]) {
                began += intervals[beat++];
            }
            even[i] = intervals[beat - 1]
                    + (intervals[beat] - intervals[beat - 1]) * (i / RATE_HZ - began) / intervals[beat];
        }
        double mean = Moments.of(even).mean();
        Arrays.setAll(even, i -> 1000 * (even[i] - mean) * StrictMath.sin(Math.PI * (i + 0.5) / even.length));
        int points = Fourier.powerOfTwo(2 * even.length);
        double sum = Arrays.stream(Fourier.of(points).power(even), (int) Math.ceil(fromHz / RATE_HZ * points), (int)
                        Math.ceil(toHz / RATE_HZ * points))
                .sum();
        // Half the power is at negative frequencies, and the window keeps half.
        return sum > 0 ? new Estimate.Value(StrictMath.log(4 * sum / points / even.length)) : Estimate.Undefined.FLAT;
    }
}
