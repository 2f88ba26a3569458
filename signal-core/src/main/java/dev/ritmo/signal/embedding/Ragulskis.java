package dev.ritmo.signal.embedding;

import dev.ritmo.signal.series.Fourier;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The lags that spread an attractor most (Ragulskis and Lukoseviciute, 2009; Gómez, 2010, section 2.2.2).
 *
 * <p>The objective is π/2 times the mean of |sin ωΔ| over the pairs of lags, Δ apart, and over the frequencies ω,
 * weighted by the amplitude spectrum. It is a sum over pairs, so each Δ is weighed once, and a beam search takes the
 * place of the genetic one.
 */
final class Ragulskis {
    private static final int BEAM = 400;
    private static final int LEAST_REACH = 10;
    private static final int MOST_GAPS = 100;
    private static final int MOST_SAMPLES = 16_384;

    private record Candidate(int[] lags, double spread) {}

    private Ragulskis() {}

    /**
     * Neighbouring lags are at most twice the uniform delay apart, or 10, and together span at most half the series.
     */
    static Lags lags(double[] series, int dimension, int delay) {
        int reach = Math.min(Math.max(LEAST_REACH, 2 * delay), series.length / 2 / (dimension - 1));
        int unit = 1 + (reach - 1) / MOST_GAPS;
        int gaps = reach / unit;
        double[] spreads = spreads(series, unit, gaps * (dimension - 1));
        List<Candidate> beam = List.of(new Candidate(new int[] {0}, 0));
        for (int size = 1; size < dimension; size++) {
            beam = beam.stream()
                    .flatMap(shorter -> IntStream.rangeClosed(1, gaps).mapToObj(gap -> longer(shorter, gap, spreads)))
                    .sorted(Comparator.comparingDouble(candidate -> -candidate.spread()))
                    .limit(BEAM)
                    .toList();
        }
        return Lags.scaled(beam.get(0).lags(), unit);
    }

    private static Candidate longer(Candidate shorter, int gap, double[] spreads) {
        int size = shorter.lags().length;
        int[] lags = Arrays.copyOf(shorter.lags(), size + 1);
        lags[size] = lags[size - 1] + gap;
        double spread = shorter.spread();
        for (int k = 0; k < size; k++) {
            spread += spreads[lags[size] - lags[k]];
        }
        return new Candidate(lags, spread);
    }

    /** The weighted sum of |sin ωΔ| for Δ of 0 to so many units. */
    private static double[] spreads(double[] series, int unit, int most) {
        int n = Math.min(series.length, MOST_SAMPLES);
        double[] amplitudes =
                Arrays.stream(Fourier.of(n).power(series)).map(Math::sqrt).toArray();
        double[] sines = IntStream.range(0, n)
                .mapToDouble(k -> Math.abs(StrictMath.sin(2 * Math.PI * k / n)))
                .toArray();
        double[] spreads = new double[most + 1];
        for (int delta = 1; delta <= most; delta++) {
            for (int k = 1; k < amplitudes.length; k++) {
                spreads[delta] += amplitudes[k] * sines[(int) ((long) k * delta * unit % n)];
            }
        }
        return spreads;
    }
}
