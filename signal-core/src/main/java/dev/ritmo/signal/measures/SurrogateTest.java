package dev.ritmo.signal.measures;

import dev.ritmo.signal.embedding.Embedding;
import dev.ritmo.signal.series.Fourier;
import dev.ritmo.signal.series.Scratch;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.ranking.NaturalRanking;

/**
 * The test for nonlinearity (Theiler and others, 1992; Cerquera, 2005, section 1.2.4): |Q − μ| / σ, where Q is a
 * measure of the window, and μ and σ are of that measure on surrogates with the same spectrum and random phases.
 *
 * <p>Two things that are not dynamics would pass for nonlinearity, and are removed first. The samples are replaced by
 * the normal scores of their ranks, and up to a tenth is cut from each end so that the ends meet. The phases have a
 * fixed seed.
 */
final class SurrogateTest {
    private static final int MOST_SAMPLES = 20_000;
    private static final int MOST_CUT = 200;

    private SurrogateTest() {}

    static Estimate of(double[] series, Parameters parameters) {
        if (series.length < Embedding.Chosen.FEWEST_SAMPLES || series.length > MOST_SAMPLES) {
            return series.length > MOST_SAMPLES ? Estimate.Undefined.LONG : Estimate.Undefined.SHORT;
        }
        double[] tested = endsMatched(Arrays.stream(new NaturalRanking().rank(series))
                .map(rank -> Erf.erfInv((2 * rank - 1) / series.length - 1))
                .toArray());
        Function<double[], Estimate> statistic =
                samples -> Scratch.during(() -> Window.of(samples, parameters).measure(parameters.surrogateOf()));
        Estimate own = statistic.apply(tested);
        if (!(own instanceof Estimate.Value observed)) {
            return own;
        }
        Fourier fourier = Fourier.of(tested.length);
        double[] power = fourier.power(tested);
        Random random = new Random(0);
        SummaryStatistics others = new SummaryStatistics();
        for (int i = 0; i < parameters.surrogates(); i++) {
            Estimate estimate = statistic.apply(fourier.inverse(withRandomPhases(power, tested.length, random)));
            if (!(estimate instanceof Estimate.Value value)) {
                return estimate;
            }
            others.addValue(value.value());
        }
        double deviation = others.getStandardDeviation();
        return deviation > 0
                ? new Estimate.Value(Math.abs(observed.value() - others.getMean()) / deviation)
                : Estimate.Undefined.FLAT;
    }

    /** Only the positive frequencies, doubled, as just the real part of the inverse is taken. */
    private static double[][] withRandomPhases(double[] power, int length, Random random) {
        double[][] bins = new double[2][length];
        for (int k = 1; k < power.length; k++) {
            boolean last = 2 * k == length;
            double phase = last ? 0 : 2 * Math.PI * random.nextDouble();
            double amplitude = (last ? 1 : 2) * Math.sqrt(power[k]);
            bins[0][k] = amplitude * StrictMath.cos(phase);
            bins[1][k] = amplitude * StrictMath.sin(phase);
        }
        return bins;
    }

    /** The stretch whose next two samples are most like its first two. */
    private static double[] endsMatched(double[] series) {
        int cut = Math.min(MOST_CUT, series.length / 10);
        int from = 0;
        int to = series.length;
        double least = Double.POSITIVE_INFINITY;
        for (int start = 0; start < cut; start++) {
            for (int end = series.length - 2; end >= series.length - cut; end--) {
                double jump = Math.abs(series[start] - series[end]) + Math.abs(series[start + 1] - series[end + 1]);
                if (jump < least) {
                    least = jump;
                    from = start;
                    to = end;
                }
            }
        }
        return Arrays.copyOfRange(series, from, to);
    }
}
