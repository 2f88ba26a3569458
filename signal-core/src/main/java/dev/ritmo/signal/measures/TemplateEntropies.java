package dev.ritmo.signal.measures;

import dev.ritmo.signal.embedding.Lags;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/**
 * The entropies that compare every template with every other, on any lags. A longer template has the {@linkplain
 * Lags#extended() next coordinate} too. Distances are Chebyshev's, on a standardised series.
 *
 * <p>They take time in proportion to N², and so are undefined past 20,000 samples.
 */
final class TemplateEntropies {
    private static final int MOST_SAMPLES = 20_000;
    private static final int FEWEST_TEMPLATES = 2;

    private final double[] series;
    private final Lags lags;
    private final double r;

    TemplateEntropies(double[] series, Lags lags, double r) {
        this.series = series;
        this.lags = lags;
        this.r = r;
    }

    /** Sample entropy, as {@link SampleEntropy} defines it. */
    Estimate sample() {
        return ifFit(() -> {
            double[][] sums = similarities(gap -> gap <= r ? 1 : 0, series.length - lags.step());
            return logRatio(Arrays.stream(sums[0]).sum(), Arrays.stream(sums[1]).sum());
        });
    }

    /** Approximate entropy, as {@link ApproximateEntropy} defines it. */
    Estimate approximate() {
        return ifFit(() -> phiDifference(similarities(gap -> gap <= r ? 1 : 0, series.length), 1));
    }

    /**
     * Approximate entropy with the kernel exp(−d² / 10r²), and no self-matches (Xu, Wang and Wang, 2005; Gómez, 2010,
     * section 3.5.4).
     */
    Estimate gaussian() {
        return ifFit(() ->
                phiDifference(similarities(gap -> StrictMath.exp(-gap * gap / (10 * r * r)), series.length), 0));
    }

    /**
     * Fuzzy entropy (Chen and others, 2007): sample entropy with the kernel exp(−d² / r), on templates less their own
     * means.
     */
    Estimate fuzzy() {
        return ifFit(
                () -> logRatio(fuzzySum(lags, series.length - lags.step()), fuzzySum(lags.extended(), series.length)));
    }

    private Estimate ifFit(Supplier<Estimate> entropy) {
        if (series.length > MOST_SAMPLES) {
            return Estimate.Undefined.LONG;
        }
        return series.length - lags.extended().longest() < FEWEST_TEMPLATES ? Estimate.Undefined.SHORT : entropy.get();
    }

    /**
     * Each template's summed similarity to the others, for the shorter ones that end before {@code end} and for the
     * longer ones. A falling kernel of the largest gap is the least of the gaps' kernels, so each pair of samples needs
     * one.
     */
    private double[][] similarities(DoubleUnaryOperator kernel, int end) {
        int[] back = lags.toArray();
        int first = lags.longest();
        int step = lags.step();
        double[] shorter = new double[end - first];
        double[] longer = new double[series.length - step - first];
        double[] near = new double[series.length];
        for (int apart = 1; first + apart < end; apart++) {
            for (int i = 0; i + apart < series.length; i++) {
                near[i] = kernel.applyAsDouble(Math.abs(series[i] - series[i + apart]));
            }
            for (int i = 0; i + apart < shorter.length; i++) {
                double similarity = 1;
                for (int lag : back) {
                    similarity = Math.min(similarity, near[first + i - lag]);
                }
                shorter[i] += similarity;
                shorter[i + apart] += similarity;
                if (i + apart < longer.length) {
                    similarity = Math.min(similarity, near[first + i + step]);
                    longer[i] += similarity;
                    longer[i + apart] += similarity;
                }
            }
        }
        return new double[][] {shorter, longer};
    }

    private double fuzzySum(Lags template, int end) {
        int[] back = template.toArray();
        double[] gaps = new double[end];
        double sum = 0;
        for (int apart = 1; template.longest() + apart < end; apart++) {
            for (int i = 0; i + apart < end; i++) {
                gaps[i] = series[i] - series[i + apart];
            }
            for (int time = template.longest(); time + apart < end; time++) {
                double total = 0;
                double highest = gaps[time];
                double lowest = highest;
                for (int lag : back) {
                    total += gaps[time - lag];
                    highest = Math.max(highest, gaps[time - lag]);
                    lowest = Math.min(lowest, gaps[time - lag]);
                }
                double distance = Math.max(highest - total / back.length, total / back.length - lowest);
                sum += StrictMath.exp(-distance * distance / r);
            }
        }
        return sum;
    }

    private static Estimate logRatio(double shorter, double longer) {
        return finite(StrictMath.log(shorter) - StrictMath.log(longer));
    }

    /** {@code self} is 1 if a template matches itself. */
    private static Estimate phiDifference(double[][] sums, int self) {
        ToDoubleFunction<double[]> phi = each -> Arrays.stream(each)
                .map(sum -> StrictMath.log((sum + self) / (each.length - 1 + self)))
                .average()
                .orElseThrow();
        return finite(phi.applyAsDouble(sums[0]) - phi.applyAsDouble(sums[1]));
    }

    private static Estimate finite(double entropy) {
        return Double.isFinite(entropy) ? new Estimate.Value(entropy) : Estimate.Undefined.NO_MATCHES;
    }
}
