package dev.ritmo.signal.series;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The mean and the population standard deviation of finite samples, by two passes. */
public record Moments(double mean, double deviation) {
    /** Returns the moments of at least one sample. */
    public static Moments of(double[] samples) {
        double sum = 0;
        for (double sample : samples) {
            sum += sample;
        }
        double mean = sum / samples.length;
        double squares = 0;
        for (double sample : samples) {
            squares += (sample - mean) * (sample - mean);
        }
        return new Moments(mean, Math.sqrt(squares / samples.length));
    }

    /** Returns a copy with a mean of 0 and a deviation of 1, or zeros if the samples are all the same. */
    public static double[] standardised(double[] samples) {
        Moments moments = of(samples);
        return Arrays.stream(samples)
                .map(sample -> moments.deviation > 0 ? (sample - moments.mean) / moments.deviation : 0)
                .toArray();
    }

    /** Returns how often a standardised series crosses its mean. */
    public static long crossings(double[] series) {
        return IntStream.range(1, series.length)
                .filter(i -> series[i] < 0 != series[i - 1] < 0)
                .count();
    }
}
